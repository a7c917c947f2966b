"""Today's forecast of every quoted yield: what the forwards imply, and the real-world model's percentiles."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, finite_number, whole_number
from ratelab.core.errors import UnsupportedData, warn
from ratelab.core.terms import Terms, in_years
from ratelab.curves.conventions import coupon_schedule, quoted_rates
from ratelab.curves.curve import Curve
from ratelab.curves.days import one_of
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import kind_label, maturity_label
from ratelab.exhibits.plotting import axes_or_new
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import Chart
from ratelab.forecast.charts import draw_forecast, fans_chart
from ratelab.forecast.schedule import HORIZON_MONTHS, checked_months
from ratelab.real_world.estimation import fit_real_world
from ratelab.real_world.model import RealWorldModel
from ratelab.scenarios.findings import NARROW
from ratelab.scenarios.past_forecasts import past_forecasts
from ratelab.scenarios.runs import simulate_scenarios
from ratelab.scenarios.validation import headline_maturities, pooled_scores

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PROSE = Prose("ratelab.forecast")
PERCENTILES = (5, 25, 50, 75, 95)
PATHS, BATCHES = 10_000, 20


@dataclass(frozen=True, eq=False)
class YieldForecast:
    """The bands that `ratelab.forecast_yields` found for each quoted yield.

    Rates are decimals a year, and of the history's own kind: par yields for a history of par yields.

    Attributes
    ----------
    quarterly
        By maturity in years and every third month from 0: `today`, the `forward` yield, and `p5` to `p95`.
    horizons
        The months ahead that `to_frame` gives.
    history
        Up to the date of the forecast.
    model
        The real-world model.
    paths, std_error
        The number of simulated paths, and the largest standard error of a percentile in `to_frame`.
    own_views
        Whether the user set the long-run level, the floor or the half-life.
    past
        The model's earlier bands on this history, as `ratelab.past_forecasts` gives them, if there are any.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2006").select(["3M", "2Y", "10Y"])
    >>> forecast = ratelab.forecast_yields(history, horizons=["1Y"], paths=1000, backtest=False)
    >>> forecast.to_frame()[["maturity", "today", "forward"]].round(4)
       maturity   today  forward
    0      0.25  0.0078   0.0134
    1      2.00  0.0126   0.0175
    2     10.00  0.0239   0.0261
    """

    quarterly: pd.DataFrame
    horizons: tuple[int, ...]
    history: YieldHistory
    model: RealWorldModel
    paths: int
    std_error: float
    own_views: bool = False
    past: pd.DataFrame | None = None

    def __repr__(self) -> str:
        return self.headline()

    @property
    def date(self) -> pd.Timestamp:
        """The day of the curve that the forecast starts from."""
        return self.history.dates[-1]

    def nearest(self, years: float | str) -> float:
        """Find the forecast maturity that is closest to a given one.

        Parameters
        ----------
        years
            Years, or a label such as "10Y".

        Returns
        -------
        That maturity, in years.
        """
        wanted = finite_number(in_years(years, "years"), "years")
        return float(min(self.quarterly.index.unique("maturity"), key=lambda maturity: abs(maturity - wanted)))

    def to_frame(self) -> pd.DataFrame:
        """The forecast as a table.

        Returns
        -------
        A DataFrame with a row for each `maturity` in years and `horizon_months`. `today` is the quote, `forward` is the
        yield that today's forward rates imply for that date, and `p5`, `p25`, `p50`, `p75` and `p95` are percentiles.
        """
        return self.quarterly.loc[:, list(self.horizons), :].sort_index().reset_index()

    def main_row(self) -> pd.Series:
        """The 10-year yield in a year, or the nearest to them. Its name is the maturity and the months."""
        return self.quarterly.loc[self.nearest(10), min(self.horizons, key=lambda months: abs(months - 12))]

    def headline(self) -> str:
        """The `main_row` in words."""
        row = self.main_row()
        return PROSE(
            "forecast_headline", date=self.date, label=maturity_label(row.name[0]), months=row.name[1], row=row
        )

    def summary(self) -> str:
        """The headline, how such bands held, and what the figures are."""
        return f"{self.headline()} {self.record()} {self.method()}"

    def record(self) -> str:
        """How such bands held on this history."""
        return PROSE("no_record") if self.past is None else f"{band_record(self.past)} {PROSE('in_sample')}"

    def method(self) -> str:
        """The kind of rate, the simulation's error, and what is extrapolated."""
        shortest, longest = self.quarterly.index.unique("maturity")[[0, -1]]
        return PROSE(
            "forecast_method",
            forecast=self,
            kind=kind_label(self.history.kind, self.history.coupons_per_year),
            shortest=maturity_label(shortest),
            longest=maturity_label(longest),
            early=self.horizons[0] / 12 < shortest - 0.01,
        )

    def plot(self, ax: "Axes | None" = None, *, maturity: float | str | None = None) -> "Axes":
        """Draw one yield's last five years, its bands and its forward yields, in percent.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        maturity
            One of the forecast's, in years or as a label. By default, the nearest to 10 years.

        Returns
        -------
        The axes.
        """
        years = self.nearest(10) if maturity is None else one_of(self.quarterly.index.unique("maturity"), maturity)
        draw_forecast(ax := axes_or_new(ax), self.quarterly, self.history, years)
        ax.legend(loc="upper left")
        return ax

    def chart(self) -> Chart:
        """Fans of the shortest, the 2-year and the 10-year yield. `ratelab.save_chart` writes it."""
        return fans_chart(self.quarterly, self.history, sorted({self.nearest(years) for years in (0, 2, 10)}))

    def with_past(self, past: pd.DataFrame) -> "YieldForecast":
        """Add the record of earlier bands, with a warning if they were too narrow.

        Parameters
        ----------
        past
            A table of `ratelab.past_forecasts`. Only its real-world rows are used.

        Returns
        -------
        A new forecast, whose `summary` says how those bands held.
        """
        own = past[past["measure"] == "real-world"]
        if own["outcome"].isna().all():
            return self
        if (coverage := pooled_scores(own).droplevel("measure")["coverage_90"]).min() < NARROW:
            warn(PROSE("narrow_bands", coverage=coverage.min(), months=coverage.idxmin()))
        return replace(self, past=own)


def forecast_yields(
    history: YieldHistory,
    *,
    horizons: Terms = HORIZON_MONTHS,
    paths: int = PATHS,
    seed: int = 0,
    backtest: bool = True,
    long_run_level: float | None = None,
    floor: float | None = None,
    half_life: float | str | None = None,
) -> YieldForecast:
    """Forecast each maturity of the last whole curve, as bands of what it may become.

    The bands are percentiles of paths from the model of `ratelab.fit_real_world`. Beside them stands the forward yield,
    which is what today's curve prices in. That includes a term premium, so it is no forecast.

    Parameters
    ----------
    history
        Two years of yields at the least. Under ten there is a warning.
    horizons
        Whole quarters ahead, in months or as labels such as "2Y".
    paths, seed
        The number of simulated paths, from 1,000, and the seed of their draws. More paths give a smaller simulation
        error, which is the result's `std_error`.
    backtest
        Also find how the model's bands held on this history, which takes most of the time.
    long_run_level, floor, half_life
        Your own views, as for `ratelab.fit_real_world`: two rates in decimals a year, and years or a label. The
        backtest is without them.

    Returns
    -------
    A `ratelab.YieldForecast`, with today's yields, the forward yields and the percentiles. They are decimals a year,
    and in the history's own kind of rate.

    Notes
    -----
    Series are published apart, so the last date may lack some quotes. The forecast then starts from the last whole
    curve, with a warning. To forecast as on an earlier date, pass `history.window(end=date)`.

    Each path is converted to the history's kind of rate before the percentiles are taken. A forward yield that starts
    before the shortest quote, or ends past the longest, rests on an extrapolated curve.

    The backtest makes bands of zero yields at each past quarter-end, as `ratelab.past_forecasts` does, and `summary`
    says how they held. There is a warning if the 90% bands held under 70% of the outcomes at any horizon.

    Examples
    --------
    >>> import ratelab
    >>> forecast = ratelab.forecast_yields(ratelab.load_bundled().curves, paths=2000, backtest=False)
    >>> row = forecast.to_frame().set_index(["maturity", "horizon_months"]).loc[10, 12]
    >>> print(f"{row.today:.2%} {row.forward:.2%} {row.p5:.1%} {row.p95:.1%}")
    2.39% 2.58% 1.0% 3.7%
    """
    months, paths = checked_months(horizons), whole_number(paths, "paths", at_least=1000)
    model = fit_real_world(history, long_run_level=long_run_level, floor=floor, half_life=half_life)
    known = history.window(end=model.curve_date)
    _warn_of_partial_curves(history, known.dates[-1])
    today = known.rates.iloc[-1].dropna().loc[: model.curve.longest]  # The screen warns of a quote that it lacks.
    maturities, frames, errors = today.index.to_numpy(float), {}, []
    times = _payment_times(maturities, history)
    simulated = simulate_scenarios(model, paths=paths, years=months[-1] / 12, maturities=times.tolist(), seed=seed)
    for step, zeros in enumerate(simulated.yields):
        quotes = _quotes(np.exp(-zeros.T * times), times, maturities, history)
        forward = _quotes(_forward_prices(model.curve, step / 4, times), times, maturities, history)
        bands = dict(zip((f"p{level}" for level in PERCENTILES), np.percentile(quotes, PERCENTILES, 0), strict=True))
        frames[3 * step] = pd.DataFrame({"today": today, "forward": forward, **bands})
        if 3 * step in months:
            errors.append(_std_error(quotes))
    table = pd.concat(frames, names=["horizon_months", "maturity"]).swaplevel().sort_index()
    forecast = YieldForecast(
        table, months, known, model, paths, max(errors), (long_run_level, floor, half_life) != (None,) * 3
    )
    if backtest:
        with suppress(UnsupportedData):  # The summary then says that there is none.
            return forecast.with_past(past_forecasts(history, measure="real-world", horizons=months, seed=seed))
    return forecast


def band_record(past: pd.DataFrame) -> str:
    """How the real-world bands of `ratelab.past_forecasts` held, in a sentence or two."""
    rows = pooled_scores(past).loc["real-world"].reset_index().to_dict("records")
    labels = [maturity_label(maturity) for maturity in headline_maturities(past)]
    return PROSE("band_record", rows=rows, labels=labels, first=past["origin"].min())


def _warn_of_partial_curves(history: YieldHistory, date: pd.Timestamp) -> None:
    if date != history.dates[-1]:
        warn(PROSE("earlier_curve", last=history.dates[-1], date=date))
    lately = history.window(date - pd.DateOffset(months=3), date).rates.iloc[-1]
    if lately.hasnans:
        warn(PROSE("unquoted", labels=[maturity_label(years) for years in lately.index[lately.isna()]], date=date))


def _payment_times(maturities: Array, history: YieldHistory) -> Array:
    if history.kind != "par":
        return maturities
    return np.unique(np.concatenate([coupon_schedule(years, history.coupons_per_year)[0] for years in maturities]))


def _forward_prices(curve: Curve, ahead: float, times: Array) -> Array:
    return curve.discount(ahead + times) / curve.discount(ahead)


def _quotes(prices: Array, times: Array, maturities: Array, history: YieldHistory) -> Array:
    """From prices at `times`, along the last axis. Each path is converted by itself, before any percentile is taken."""
    return quoted_rates(
        lambda due: prices[..., np.searchsorted(times, due)], maturities, history.kind, history.coupons_per_year
    )


def _std_error(quotes: Array) -> float:
    """The largest of any percentile, from their spread over batches of the paths."""
    batches = [np.percentile(batch, PERCENTILES, 0) for batch in np.array_split(quotes, BATCHES)]
    return float(np.std(batches, axis=0, ddof=1).max() / np.sqrt(BATCHES))
