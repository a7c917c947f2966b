import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.core.atomic import atomic_path
from ratelab.data.treasury import load_fred
from tests.support import fred_files, history_of


def test_bundled_data_has_the_stated_windows(bundled):
    assert bundled.curves.span == "1990-01-02 to 2017-03-29"
    assert bundled.bills.span == "1934-01-01 to 2022-09-01"
    assert bundled.curves.rates.loc["2002-02-19":"2006-02-08", 30.0].isna().all()


def test_bundled_data_agrees_with_fred_but_for_a_few_revisions(bundled, fred):
    assert (bundled.bills.rates - fred.bills.rates).abs().max().max() < 1e-12
    gaps = (bundled.curves.rates - fred.curves.rates).abs()
    assert (gaps > 1e-12).sum().sum() == 11


@pytest.mark.slow
@pytest.mark.parametrize(
    ("damage", "words"),
    [(lambda lines: lines[:2000], "cut short"), (lambda lines: lines[:900] + lines[1500:], "days are missing")],
)
def test_a_series_that_lost_whole_lines_is_named(tmp_path, bundled, damage, words):
    for name, content in fred_files(bundled).items():
        lines = content.splitlines(keepends=True)
        (tmp_path / f"{name}.csv").write_bytes(b"".join(damage(lines) if name == "DGS5" else lines))
    with pytest.raises(ratelab.InputError, match=f"DGS5.csv.*{words}"):
        load_fred(tmp_path)


@pytest.mark.parametrize(("freq", "name"), [("B", "daily"), ("W", "weekly"), ("ME", "monthly"), ("QS", "quarterly")])
def test_frequency_comes_from_the_dates(freq, name):
    assert history_of(np.ones((30, 1)), [1], freq=freq).frequency == name


def test_a_history_refuses_what_it_cannot_hold():
    dates = pd.to_datetime(["2020-01-01", "2020-01-01"])
    for frame in (
        pd.DataFrame({1.0: [1, 2]}),
        pd.DataFrame({1.0: [1, 2]}, dates),
        pd.DataFrame({"long": [1]}, dates[:1]),
    ):
        with pytest.raises(ratelab.InputError):
            ratelab.YieldHistory(frame)


def test_the_longest_unbroken_stretch(bundled):
    assert f"{bundled.curves.unbroken_series(30).index[-1]:%F}" == "2002-02-15"


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("old")
    with pytest.raises(RuntimeError), atomic_path(path) as scratch:
        scratch.write_text("half")
        raise RuntimeError
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_the_csv_has_twelve_significant_digits():
    random = np.random.default_rng(0)
    values = random.normal(size=(2100, 8)) * 10.0 ** random.integers(-9, 3, (2100, 8))
    rates = np.column_stack([column.round(3 + 2 * place) for place, column in enumerate(values.T)])
    rates[::7, 2], rates[5, :4] = np.nan, [-0.0, 10.0, 1e-6, 1e9]
    history = ratelab.YieldHistory(pd.DataFrame(rates, pd.date_range("2001", periods=2100), range(1, 9)))
    percent = (100 * history.rates + 0.0).rename(columns=int)
    assert history.to_csv().splitlines() == percent.to_csv(float_format="%.12g").splitlines()
