import gc
import threading
import traceback

import pandas as pd
import pytest

from ratelab.core.errors import DownloadError, InputError
from ratelab.data.fred import FredClient
from ratelab.data.fred_csv import format_fred_csv, parse_fred_csv
from tests.support import loopback_server

KEY = "0123456789abcdef0123456789abcdef"
CSV = b"observation_date,DGS1\n2020-01-02,1.56\n2020-01-03,\n2020-01-06,1.54\n"
XML = (
    b'<observations><observation date="2020-01-02" value="1.56"/><observation date="2020-01-03" value="."/>'
    b'<observation date="2020-01-06" value="1.54"/></observations>'
)


def client(address, **options):
    return FredClient(address, address, **{"attempts": 2, "pause": 0, "timeout": 20, **options})


def good(handler):
    handler.reply(XML if "api_key" in handler.path else CSV)


@pytest.fixture(params=["keyless", "with key"])
def keyed(request, monkeypatch):
    if request.param == "with key":
        monkeypatch.setenv("FRED_API_KEY", KEY)
    return request.param == "with key"


def test_both_routes_save_the_same_file(tmp_path, keyed):
    with loopback_server(good) as (address, requests):
        client(address).download("DGS1", tmp_path / "DGS1.csv")
    assert (tmp_path / "DGS1.csv").read_bytes() == CSV
    assert [KEY in path for path in requests] == [keyed]


def refusal(status):
    return lambda handler: handler.reply(f'<error code="{status}" message="bad {handler.path}"/>'.encode(), status)


FAILURES = {
    "400": (refusal(400), "HTTP 400", 1),
    "403": (refusal(403), "HTTP 403", 1),
    "404": (refusal(404), "HTTP 404", 1),
    "423": (refusal(423), "HTTP 423", 2),
    "429": (refusal(429), "HTTP 429", 2),
    "500": (lambda handler: handler.reply(b"<html><p>Down<br></html>", 500), "HTTP 500", 2),
    "a web page": (lambda handler: handler.reply(b"<html><body>Sign in</body></html>"), "not the series", 2),
    "an echo": (lambda handler: handler.reply(handler.path.encode()), "not the series", 2),
    "empty": (lambda handler: handler.reply(b""), "empty", 2),
    "cut off": (lambda handler: handler.reply(CSV[:38], length=500), "cut off", 2),
    "cut in a line": (lambda handler: handler.reply(CSV[:-2]), "cut off", 2),
}


@pytest.mark.parametrize("name", FAILURES)
def test_a_failure_keeps_the_earlier_file_and_hides_the_key(tmp_path, keyed, name):
    answer, words, tries = FAILURES[name]
    path = tmp_path / "DGS1.csv"
    path.write_bytes(CSV)
    with loopback_server(answer) as (address, requests), pytest.raises(DownloadError, match=words) as caught:
        client(address).download("DGS1", path)
    assert len(requests) == tries
    assert ("Check FRED_API_KEY" if keyed else "set FRED_API_KEY") in str(caught.value)
    assert KEY not in "".join(traceback.format_exception(caught.value))
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == CSV


def test_a_hang_times_out(tmp_path, keyed):
    release = threading.Event()
    with loopback_server(lambda handler: release.wait(30)) as (address, _):
        with pytest.raises(DownloadError, match=r"timeout.*FRED_API_KEY"):
            client(address, timeout=0.2, attempts=1).download("DGS1", tmp_path / "DGS1.csv")
        release.set()
    assert not list(tmp_path.iterdir())


def test_retries_wait_as_long_as_the_server_asks(tmp_path, keyed, monkeypatch):
    waits = []
    monkeypatch.setattr("ratelab.data.fred.time.sleep", waits.append)
    answers = iter([lambda handler: handler.reply(b"", 429, **{"Retry-After": 7}), refusal(500), good])
    with loopback_server(lambda handler: next(answers)(handler)) as (address, _):
        client(address, attempts=3, pause=0.5).download("DGS1", tmp_path / "DGS1.csv")
    assert waits == [0.5, 7, 8]
    assert (tmp_path / "DGS1.csv").read_bytes() == CSV


def test_a_reply_cut_at_a_line_end_does_not_replace_a_longer_file(tmp_path):
    path = tmp_path / "DGS1.csv"
    path.write_bytes(CSV)
    with (
        loopback_server(lambda handler: handler.reply(CSV[:38])) as (address, _),
        pytest.raises(DownloadError, match="ends on"),
    ):
        client(address).download("DGS1", path)
    assert path.read_bytes() == CSV


def refreshed(path, stored, reply):
    path.write_bytes(format_fred_csv(stored, path.stem))
    with loopback_server(lambda handler: handler.reply(format_fred_csv(reply, path.stem))) as (address, _):
        client(address).download(path.stem, path)
    return parse_fred_csv(path.read_bytes(), path.stem, "the file")


DAILY = pd.Series(4.25, pd.bdate_range("2001-01-01", "2007-12-31"))
MONTHLY = DAILY.resample("MS").first()
PAUSED = DAILY.mask((DAILY.index >= "2002-02-19") & (DAILY.index <= "2006-02-08"))
LOSSES = {
    "a later start": (DAILY, DAILY["2003":], "starts on 2003-01-01"),
    "empty early years": (DAILY, DAILY.mask(DAILY.index < "2003"), "starts on 2003-01-01"),
    "empty late years": (DAILY, DAILY.mask(DAILY.index >= "2007"), "ends on 2006-12-29"),
    "a hole": (DAILY, PAUSED, "lacks .* from 2002-02-19 to 2006-02-08"),
    "every other day": (DAILY[:101], DAILY[:101:2], "lacks 50"),
    "one month of a monthly series": (MONTHLY, MONTHLY.drop("2004-05-01"), "lacks 1 "),
}


@pytest.mark.parametrize("name", LOSSES)
def test_a_reply_that_loses_values_does_not_replace_the_file(tmp_path, name):
    stored, reply, words = LOSSES[name]
    with pytest.raises(DownloadError, match=f"{words}.*was kept"):
        refreshed(tmp_path / "DGS1.csv", stored, reply)
    assert (tmp_path / "DGS1.csv").read_bytes() == format_fred_csv(stored, "DGS1")


def test_revisions_and_the_known_pauses_are_accepted(tmp_path):
    assert refreshed(tmp_path / "DGS30.csv", DAILY, PAUSED).count() == PAUSED.count()
    assert len(refreshed(tmp_path / "DGS1.csv", DAILY[5:-5], DAILY.drop("2004-07-05"))) == len(DAILY) - 1


def test_the_older_layout_reads_alike():
    older = CSV.replace(b"observation_date", b"DATE").replace(b",\n", b",.\n").replace(b"\n", b"\r\n")
    assert parse_fred_csv(older, "DGS1", "a").equals(parse_fred_csv(CSV, "DGS1", "b"))


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        (b"DGS1", b"DGS2", 1),
        (b"1.56", b"1.x6", 2),
        (b"01-06", b"01-01", 4),
        (b"1.54", b"154", 4),
        (b"01-03", b"02-30", 3),
    ],
)
def test_damage_is_placed(old, new, line):
    with pytest.raises(InputError, match=f"here.csv, line {line}"):
        parse_fred_csv(CSV.replace(old, new), "DGS1", "here.csv")


def test_a_refused_download_leaves_no_connection_open(keyed, tmp_path, recwarn):
    with loopback_server(refusal(429)) as (address, _), pytest.raises(DownloadError):
        client(address).download("DGS1", tmp_path / "DGS1.csv")
    gc.collect()
    assert [warning for warning in recwarn if "socket" in str(warning.message)] == []
