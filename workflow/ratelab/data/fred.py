"""Downloads from FRED, with the timeout, retries and throttle that fredapi lacks."""

import http.client
import os
import threading
import time
import urllib.error
import urllib.request
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ratelab.core.atomic import atomic_path
from ratelab.core.errors import DownloadError, InputError
from ratelab.data.fred_csv import format_fred_csv, parse_fred_csv
from ratelab.data.series import LONGEST_GAP_DAYS, PAUSES
from ratelab.exhibits.labels import date_span

NOTICE = (
    "This product uses the FRED® API but is not endorsed or certified by the Federal Reserve Bank of "
    "St. Louis. By downloading you agree to its terms: https://fred.stlouisfed.org/docs/api/terms_of_use.html"
)
KEY_ADVICE = (
    "FRED sometimes stalls or refuses downloads without a key. To use its API instead, get a free key at "
    "https://fredaccount.stlouisfed.org/apikeys and set FRED_API_KEY."
)
FINAL_STATUSES = {
    400: "FRED rejected the request",
    403: "FRED refused access",
    404: "FRED has no such series or address. Check the fred settings in config.yaml",
}
PASSING_STATUSES = {423: "locked", 429: "too many requests"}
LONGEST_WAIT = 60.0
MOST_WITHDRAWN = 10  # A revision may withdraw a few values, such as those of holidays.


@dataclass(frozen=True)
class FredClient:
    """Uses fredapi where FRED_API_KEY is set, else the keyless CSV. Times are in seconds."""

    api_url: str = "https://api.stlouisfed.org/fred"
    csv_url: str = "https://fred.stlouisfed.org/graph/fredgraph.csv"
    timeout: float = 60.0
    attempts: int = 4
    pause: float = 0.5  # Before every request: FRED allows about 120 a minute.

    def download(self, series: str, path: str | Path) -> None:
        """Save a series at `path`. Any failure leaves an earlier file as it was."""
        target = Path(path)
        content = self._fetch_with_retries(series, target)
        _refuse_losses(content, series, target)
        try:
            with atomic_path(target) as scratch:
                scratch.write_bytes(content)
        except OSError as error:
            raise DownloadError(f"Cannot write {target}: {error.strerror}. Choose another data_dir.") from None

    def _fetch_with_retries(self, series: str, target: Path) -> bytes:
        key = os.environ.get("FRED_API_KEY", "").strip()
        asked_to_wait, reason = 0.0, ""
        for attempt in range(self.attempts):
            time.sleep(min(max(self.pause * 4**attempt, asked_to_wait), LONGEST_WAIT))
            outcome = _within(self.timeout, lambda: self._fetch(series, key))
            if isinstance(outcome, bytes):
                return outcome
            # Only our own words leave here: the exception's text, and FRED's reply, may hold the key.
            reason, final, asked_to_wait = _explain(outcome)
            if final:
                break
        advice = "Check FRED_API_KEY, or unset it to download without a key." if key else KEY_ADVICE
        raise DownloadError(
            f"Could not download {series}: {reason}. Nothing was changed. "
            f"Try again later, or save FRED's CSV as {target}. {advice}"
        )

    def _fetch(self, series: str, key: str) -> bytes:
        if key:
            from fredapi import Fred

            api = Fred(api_key=key)
            api.root_url = self.api_url.rstrip("/")
            content = format_fred_csv(api.get_series(series), series)
        else:
            with urllib.request.urlopen(f"{self.csv_url}?id={series}", timeout=self.timeout) as reply:
                content = reply.read()
        parse_fred_csv(content, series, "the reply")
        return content


def _within(seconds: float, fetch: Callable[[], bytes]) -> bytes | Exception:
    """The result or the failure of `fetch`. A thread bounds the whole call, even if a server drips."""
    outcome: list[bytes | Exception] = []

    def attempt() -> None:
        try:
            outcome.append(fetch())
        except Exception as error:
            outcome.append(error)

    thread = threading.Thread(target=attempt, daemon=True)
    thread.start()
    thread.join(seconds)
    return outcome[0] if outcome else TimeoutError()


def _explain(error: Exception) -> tuple[str, bool, float]:
    """A reason, whether trying again is pointless, and the seconds that FRED asks us to wait."""
    cause: BaseException | None = error
    while cause is not None and not isinstance(cause, urllib.error.HTTPError):
        cause = cause.__context__
    if cause is not None:
        cause.close()  # It holds the connection open.
        meaning = FINAL_STATUSES.get(cause.code) or PASSING_STATUSES.get(cause.code, "server error")
        wait = cause.headers.get("Retry-After", "")
        return (f"HTTP {cause.code}, {meaning}", cause.code in FINAL_STATUSES, int(wait) if wait.isdigit() else 0)
    if isinstance(error, TimeoutError):
        return "no complete answer within fred.timeout", False, 0
    if isinstance(error, http.client.IncompleteRead):
        return "the reply was cut off", False, 0
    if isinstance(error, http.client.InvalidURL):
        return "the address or FRED_API_KEY holds a character that is not allowed", True, 0
    if isinstance(error, OSError):
        return "the server could not be reached", False, 0
    return "the reply was empty, cut off or not the series", False, 0


def _refuse_losses(content: bytes, series: str, target: Path) -> None:
    """A reply can look whole, and yet lack years that the file it would replace has."""
    try:
        had = parse_fred_csv(target.read_bytes(), series, str(target)).dropna().index
    except (OSError, InputError):
        return
    got = parse_fred_csv(content, series, "the reply").dropna().index
    if loss := _loss(had, got, series, target):
        raise DownloadError(
            f"The download of {series} {loss}. The earlier file was kept. "
            "Try again, or delete that file to accept the shorter series."
        )


def _loss(had: pd.Index, got: pd.Index, series: str, target: Path) -> str:
    if got[-1] < had[-1]:
        return f"ends on {got[-1]:%Y-%m-%d}, before {target} does ({had[-1]:%Y-%m-%d})"
    if got[0] > had[0]:
        return f"starts on {got[0]:%Y-%m-%d}, after {target} does ({had[0]:%Y-%m-%d})"
    lost = had.difference(got)
    if series in PAUSES:
        lost = lost[(lost < PAUSES[series][0]) | (lost > PAUSES[series][1])]
    following = got.searchsorted(lost)
    if len(lost) > MOST_WITHDRAWN or (got[following] - got[following - 1] > pd.Timedelta(days=LONGEST_GAP_DAYS)).any():
        return f"lacks {len(lost):,} of the values in {target}, from {date_span(lost)}"
    return ""
