"""The value and risk of a book, as tables and in a few lines."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ratelab.curves.curve import Curve
from ratelab.data.findings import DataFindings
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plotting import Plottable
from ratelab.instruments.book import Book
from ratelab.risk.amounts import colours, money_axis, with_room
from ratelab.risk.estimates import VarEstimate
from ratelab.risk.past_moves import Replay
from ratelab.risk.settings import Horizon
from ratelab.risk.valuation import Valuation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LINES_SHOWN = 7
VAR_COLUMNS = ["method", "horizon", "level", "var", "expected_shortfall", "std_error", "shortfall_std_error"]
BACKTEST_COLUMNS = [
    *("method", "horizon", "level", "first_date", "last_date", "periods", "independent_periods", "breaches"),
    *("expected_breaches", "kupiec_p_value", "verdict"),
]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class BookRisk(Plottable):
    """What `ratelab.book_risk` found. `plot` draws the book's sensitivity to each key rate.

    The results are the tables `positions`, `total`, `key_rates`, `position_key_rates`, `cash_flows`, `shocks`, `var`,
    `backtest` and `past_var`. `ratelab.write_risk` writes each as a file of that name. Amounts are in the book's
    currency. Yields are decimals here, and percent in the files. DV01 is the gain when all continuously compounded zero
    rates fall by one basis point, and VaR is the value at risk.

    Attributes
    ----------
    book, curve, date
        The book, the curve that values it, and that curve's day.
    currency
        Its code of three letters, or empty text if none was given.
    shifts
        Each shock's shift of the zero rates, in decimals a year, by maturity in years.
    missing
        For each VaR that was asked for but could not be given, the reason.
    settings
        The sizes of the shocks in basis points, the number of paths and the seed.
    assumptions
        The methods, in sentences for a report.
    screened, findings
        What `ratelab.screen` found in the history, and all else that was warned of.
    valuation, changes, replays, estimates
        The workings from which the tables are made.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> ladder = pd.DataFrame({"time": [2, 10], "amount": [-5e6, 8e6]})
    >>> curve = ratelab.ZeroCurve([30], [0.04])
    >>> risk = ratelab.book_risk(curve, ladder, date="2024-06-28", currency="EUR", horizon=[], key_rates=["2Y", "10Y"])
    >>> risk.key_rates.round()
       maturity    dv01
    0       2.0  -923.0
    1      10.0  5365.0
    """

    book: Book
    curve: Curve
    date: pd.Timestamp
    currency: str
    valuation: Valuation
    shifts: pd.DataFrame
    changes: dict[str, float]
    replays: dict[str, Replay]
    estimates: list[VarEstimate]
    missing: dict[Horizon, str]
    settings: dict[str, Any]
    assumptions: list[str]
    screened: DataFindings
    findings: DataFindings

    @property
    def positions(self) -> pd.DataFrame:
        """A row for each position, by `name`.

        - `value` is an amount, which includes the `accrued` interest. `clean_price` is without it, and per 100 of
          notional.
        - `yield` is compounded at the position's frequency, by its day count. A floater's takes its coupons at the
          forward rates.
        - `duration` and `convexity` are modified ones, at the position's own yield. A floater's are for a shift of the
          zero curve. A swap has no yield, duration or convexity.
        - `dv01` is the gain when all zero rates fall by one basis point.
        """
        return self.valuation.positions

    @property
    def total(self) -> pd.Series:
        """The columns of `positions`, for the whole book.

        Duration and convexity are means weighted by value, in which a swap counts by its sensitivity to the curve. The
        yield is weighted by value times duration. It is given only if every position has one, and none offsets another.
        """
        return self.valuation.total

    @property
    def key_rates(self) -> pd.DataFrame:
        """The book's `dv01` by key `maturity` in years.

        Each cash flow's DV01 is shared linearly between the two key maturities around it, so the rows sum to the total.
        """
        return self.position_key_rates.sum().rename("dv01").reset_index()

    @property
    def position_key_rates(self) -> pd.DataFrame:
        """DV01, by position and maturity in years."""
        return self.valuation.key_rates

    @property
    def cash_flows(self) -> pd.DataFrame:
        """The book's net `amount` and its `value` today, by `date` and `time` in years.

        A floating leg counts as its notional on the day that its rate is next set.
        """
        exposure, amounts = self.valuation.exposure, self.valuation.amounts
        dates = self.date + pd.to_timedelta(np.rint(365 * exposure.times), "D")
        table = pd.DataFrame({"date": dates, "time": exposure.times, "amount": amounts, "value": exposure.values})
        return table[amounts != 0].reset_index(drop=True)

    @property
    def shocks(self) -> pd.DataFrame:
        """The `change` in value under each `shock`. A replay of the history also has its `start` and `end`."""
        rows = [{"shock": name, "change": change} for name, change in self.changes.items()]
        rows += [{"shock": name, **vars(replay)} for name, replay in self.replays.items()]
        return pd.DataFrame(rows, columns=["shock", "change", "start", "end"])

    @property
    def var(self) -> pd.DataFrame:
        """For each `method`, `horizon` and `level`: the `var` and the `expected_shortfall`, with their standard errors.

        Losses are positive, `level` is a share, and `horizon` is in years of 252 trading days.
        """
        return pd.DataFrame([each.key | each.tail._asdict() for each in self.estimates], columns=VAR_COLUMNS)

    @property
    def backtest(self) -> pd.DataFrame:
        """For each VaR, how often it would have been breached, with the p-value of Kupiec's test and a `verdict`.

        The test asks, at 5%, whether the share of `breaches` fits the level. It counts only the `independent_periods`,
        which are the horizons that would fit end to end. The verdicts are:

        - "too many breaches": the test rejects, and the VaR was too low. This gives a warning.
        - "too few periods": fewer than 5 independent breaches were to be expected, so the level cannot be tested.
        - "too few breaches": the test rejects, and the VaR was too high.
        - "passed": the test does not reject.
        - "no risk to test": the book never gains or loses.

        No history can test one year at 99.5%, since that takes 1,000 independent years. Three months at 95% take 25.
        """
        rows = [each.key | each.breaches.scores() for each in self.estimates if each.breaches]
        return pd.DataFrame(rows, columns=BACKTEST_COLUMNS)

    @property
    def past_var(self) -> pd.DataFrame:
        """Each date of the backtests, with the VaR that was known then and the loss that followed."""
        tables = [each.breaches.record.reset_index().assign(**each.key) for each in self.estimates if each.breaches]
        return pd.concat(tables or [pd.DataFrame()], ignore_index=True).reindex(
            columns=[*VAR_COLUMNS[:3], "date", "var", "loss"]
        )

    @property
    def worst_shock(self) -> str:
        """The name of the shock that costs most, apart from the replays."""
        return min(self.changes, key=self.changes.__getitem__)

    def to_frame(self) -> pd.DataFrame:
        """A copy of `positions`."""
        return self.positions.copy()

    def money(self, amount: float, sign: str = "") -> str:
        """Write an amount with the decimals that show a DV01 of this book to about three digits.

        Parameters
        ----------
        amount
            In the book's currency.
        sign
            "+" gives a gain its sign too.

        Returns
        -------
        Text such as "-4,353,868".
        """
        size = np.abs(self.book.notionals).sum() or 1.0
        return f"{amount:{sign}z,.{int(np.clip(6 - np.floor(np.log10(size)), 0, 8))}f}"

    def __repr__(self) -> str:
        lines = self.summary().splitlines()
        if len(lines) > LINES_SHOWN:
            lines[LINES_SHOWN - 1 :] = [f"summary() gives {len(lines) - LINES_SHOWN + 1} more lines."]
        return "\n".join(lines)

    def summary(self) -> str:
        """The value, the worst shock, the replays and each value at risk, as text."""
        money, worst = self.money, self.worst_shock
        lines = [
            f"{self.book.contents.capitalize()} on {self.date:%Y-%m-%d}: value {money(self.total['value'])}, "
            f"DV01 {money(self.total['dv01'])}",
            f"Worst shock: {worst}, {money(self.changes[worst], '+')}",
            *(
                f"Replay of {replay.start:%Y-%m-%d} to {replay.end:%Y-%m-%d}: {name}, {money(replay.change, '+')}"
                for name, replay in self.replays.items()
            ),
            *(
                f"{each.horizon} VaR: {money(each.tail.var)} ± {money(each.tail.std_error)}, expected shortfall "
                f"{money(each.tail.expected_shortfall)} (backtest: {each.verdict})"
                for each in self.estimates
            ),
            *(f"{horizon} VaR: missing" for horizon in self.missing),
        ]
        return "\n".join(lines)

    def _draw(self, ax: "Axes") -> None:
        """The gain when each key rate falls by one basis point."""
        table = self.key_rates
        bars = ax.bar(table["maturity"].map(maturity_label), table["dv01"], color=colours(table["dv01"]))
        ax.set(xlabel="Key rate")
        with_room(ax, y=0.12)
        label = money_axis(ax.yaxis, "DV01", self.currency, self.money)
        if len(table) <= 15:
            ax.bar_label(bars, fmt=label, fontsize=8, padding=2)
