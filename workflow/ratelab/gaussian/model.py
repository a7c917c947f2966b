"""Market-consistent scenarios: Gaussian factors on today's curve, calibrated to swaptions or to a history."""

from dataclasses import asdict, dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, finite_number, whole_number
from ratelab.core.errors import InputError, note, warn
from ratelab.curves.curve import Curve, require_curve
from ratelab.curves.documents import curve_document, curve_from_document
from ratelab.curves.max_smooth import last_curve
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import date_span, maturity_label
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import Table
from ratelab.gaussian.calibration import (
    HIGHEST_CORRELATION,
    SEEN_WITHIN,
    USUAL_CORRELATION,
    calibrated_factors,
    tenor_distances,
)
from ratelab.gaussian.engine import GaussianSimulator
from ratelab.gaussian.factors import MOST_FACTORS, GaussianFactors
from ratelab.gaussian.history import historical_factors, history_correlation, yield_changes
from ratelab.gaussian.parameters import BENCHMARKS
from ratelab.gaussian.prices import GaussianPrices
from ratelab.instruments.swaption_quotes import SwaptionQuotes
from ratelab.short_rate.rate_options import value
from ratelab.simulation.design import RISK_NEUTRAL, Design
from ratelab.simulation.documents import Document, date_text, require_format
from ratelab.simulation.extrapolation import Extrapolation
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.options import SmithWilsonOptions, option
from ratelab.simulation.quote_options import QuoteOptions

PROSE = Prose("ratelab.gaussian")
FAR_PAST_THE_CURVE = 2  # Swaps of 60 years on a curve of 30 are usual.


@dataclass(frozen=True, kw_only=True)
class GaussianOptions(QuoteOptions):
    factors: int | None = option(
        "the most to fit (default: 10 for hjm, and 3 for gaussian)", "N", parse=int, shapes_fit=True
    )
    correlation: float | None = option(
        "of the 2-year and 10-year yields (default: the history's, or else 0.8)", "NUMBER", shapes_fit=True
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class GaussianModel(GaussianPrices, ScenarioModel):
    """A short rate that is the sum of up to three Gaussian factors, on today's curve.

    `ratelab.calibrate_gaussian` makes one from swaptions. It prices bonds, caps and swaptions, and gives risk-neutral
    scenarios. The short rate is::

        r(t) = phi(t) + x_1 + ... + x_n,    dx_i = -a_i x_i dt + dM_i

    The function phi(t) reprices today's curve exactly. The covariance of the shocks dM is constant in pieces of time.
    Rates are decimals a year, and time is in years.

    Parameters
    ----------
    curve
        Today's `ratelab.Curve`.
    factors
        A `ratelab.GaussianFactors`, with the speeds a_i and the covariances.
    extrapolation
        A `ratelab.Extrapolation`, of which only the Smith-Wilson settings apply.
    curve_date
        The date of the curve, as text.
    quotes
        The swaptions that it was calibrated to, if any. A set then tests them on its paths.
    fitted_to
        The date of those quotes, or the dates of the history, as text.
    correlation_source
        Where the correlation came from: "given", "usual", or the dates of the history.

    Notes
    -----
    The model has no smile, so it is consistent with the market at the money only. Rates have no floor. One curve both
    discounts and sets the floating rate, and times are year fractions, with no calendar.

    `ratelab scenarios --dynamics gaussian` without swaptions fits the model to a history. Its volatilities and
    correlations are then constant, and are those of the monthly changes in the zero yields, of which it needs 24.

    Examples
    --------
    >>> import ratelab
    >>> factors = ratelab.GaussianFactors([0.02, 0.3], [[1e-4, -5e-5], [-5e-5, 8e-5]])
    >>> model = ratelab.GaussianModel(ratelab.ZeroCurve([10], [0.03]), factors)
    >>> print(f"{model.swaption('5Y', '10Y', quote='normal'):.4f} {model.bond_price(10, time=5, state=[0.01, 0]):.4f}")
    0.0080 0.6615
    """

    name, title, format = "gaussian", "Gaussian", "ratelab-gaussian-model"
    measures = (RISK_NEUTRAL,)
    Options = GaussianOptions
    account = "the instantaneous short rate"

    curve_date: str = ""
    quotes: SwaptionQuotes | None = None
    fitted_to: str = ""
    correlation_source: str = ""

    def __post_init__(self) -> None:
        require_curve(self.curve)
        if not isinstance(self.factors, GaussianFactors):
            raise InputError(f"factors must be a ratelab.GaussianFactors, not {type(self.factors).__name__}.")

    @classmethod
    def fit(cls, history: YieldHistory, options: GaussianOptions) -> Self:
        curve, day = last_curve(history), date_text(history.dates[-1])
        rule = Extrapolation(**options.given(*SmithWilsonOptions.flags()))
        count, quotes = _checked(options.factors, options.correlation), options.quotes(rule.applied(curve))
        changes = yield_changes(history) if quotes is None or options.correlation is None else pd.DataFrame()
        correlation, source = _correlation(options.correlation, history_correlation(changes), date_span(history.dates))
        if quotes is None:
            factors, fitted_to = historical_factors(changes, count, correlation), date_span(history.dates)
        else:
            factors, fitted_to = calibrated_factors(rule.applied(curve), quotes, count, correlation), day
        record: dict[str, Any] = {"curve_date": day, "fitted_to": fitted_to, "correlation_source": source}
        model = cls(curve, factors, extrapolation=rule, quotes=quotes, **record)
        note(model.summary())
        return model

    def with_options(self, options: GaussianOptions) -> Self:
        return replace(self, extrapolation=replace(self.extrapolation, **options.given(*SmithWilsonOptions.flags())))

    def starting_from(self, curve: Curve, curve_date: str = "") -> Self:
        return replace(self, curve=curve, curve_date=date_text(curve_date))

    def _simulator(self, design: Design) -> GaussianSimulator:
        return GaussianSimulator(self, design)

    def quoted_prices(self, quotes: SwaptionQuotes) -> Array:
        return value(quotes.instrument, self.pricer())

    @property
    def correlation(self) -> float:
        """Of the changes in the 2-year and the 10-year zero yield, today."""
        (two, both), (_, ten) = self.factors.yield_covariances([2, 10])[0]
        return float(both / np.sqrt(two * ten)) if two * ten else 1.0

    def volatilities(self) -> pd.DataFrame:
        """The volatilities of a few zero yields, as `ratelab.GaussianFactors.to_frame` gives them."""
        return self.factors.to_frame()

    @property
    def params(self) -> pd.Series:
        """The speeds, today's `correlation`, and each of the `volatilities`, in decimals a year.

        A label such as `volatility_10Y_from_2` means the 10-year yield's, in the piece of time that starts in year 2.
        """
        speeds = {f"speed_{number + 1}": speed for number, speed in enumerate(self.factors.speeds)}
        volatilities = {
            f"volatility_{maturity_label(maturity)}_from_{start:g}": volatility
            for (start, maturity), volatility in self.volatilities().stack().items()
        }
        return pd.Series(speeds | {"correlation": self.correlation} | volatilities)

    def parameter_table(self) -> Table:
        return PROSE.table("volatilities", 1e4 * self.volatilities().rename(columns="{:g}".format))

    def summary(self) -> str:
        speeds = ", ".join(f"{speed:.3f}" for speed in self.factors.speeds)
        return PROSE("summary", model=self, factors=len(self.factors), speeds=speeds)

    def assumptions(self, measure: str) -> list[str]:
        return [self.summary(), PROSE("model", model=self, factors=len(self.factors))]

    def warnings(self, measure: str) -> list[str]:
        years = np.array(BENCHMARKS[MOST_FACTORS])
        unseen = years[tenor_distances(self.quotes, years) > SEEN_WITHIN] if self.quotes else years[:0]
        return [PROSE("unseen", maturities=" or ".join(map("{:g}".format, unseen)))] if len(unseen) else []

    @classmethod
    def tail_remedy(cls, measure: str) -> str:
        return PROSE("tail_remedy")

    def to_document(self) -> Document:
        return {
            "format": self.format,
            "version": 1,
            "units": "decimals a year; time in years; a matrix of covariances holds from its start to the next",
            **{name: getattr(self, name) for name in ("curve_date", "fitted_to", "correlation_source")},
            "factors": {name: values.tolist() for name, values in asdict(self.factors).items()},
            "curve": curve_document(self.curve),
            "extrapolation": {name: getattr(self.extrapolation, name) for name in SmithWilsonOptions.flags()},
            "quotes": self.quotes and self.quotes.to_document(),
        }

    @classmethod
    def from_document(cls, document: Document) -> Self:
        require_format(document, cls.format, cls.title, (1,))
        record: dict[str, Any] = {
            name: str(document[name]) for name in ("curve_date", "fitted_to", "correlation_source")
        }
        return cls(
            curve_from_document(document["curve"]),
            GaussianFactors(**document["factors"]),
            extrapolation=Extrapolation(**document["extrapolation"]),
            quotes=document["quotes"] and SwaptionQuotes(**document["quotes"]),
            **record,
        )


def calibrate_gaussian(
    curve: Curve, quotes: SwaptionQuotes, *, factors: int = MOST_FACTORS, correlation: float | None = None
) -> GaussianModel:
    """The Gaussian model that reprices a curve exactly, and swaptions at the money as nearly as it smoothly can.

    Parameters
    ----------
    curve
        The `ratelab.Curve` of the quotes' day.
    quotes
        The swaptions, as `ratelab.read_swaptions` gives them.
    factors
        1, 2 or 3.
    correlation
        Of the instantaneous changes in the 2-year and the 10-year zero yield, from 0 to 0.99. By default it is 0.8,
        since the quotes cannot fix it. Over a quarter, mean reversion raises 0.8 to about 0.83.

    Returns
    -------
    A `ratelab.GaussianModel`. Its `swaption_fit()` has each quote's error.

    Notes
    -----
    The fit chooses the speeds of mean reversion, and the volatilities of the 2-year, 10-year and 30-year zero yields.
    Two factors use the first two of these, and one factor the 10-year yield. The volatilities may change at 3 and 6
    months, and at 1, 2, 5, 10, 20 and 30 years, as far as there are expiries on both sides. The last piece runs on
    forever.

    It minimises the squared errors in normal volatility, and an expiry under a year counts a tenth as much as the
    others. The search holds each swap's weights on bonds at today's values, which is fast but approximate. It then
    corrects its targets by exact prices, and searches again. Every figure that the model reports is from exact prices.

    Quotes at the money leave some things open, and penalties settle them:

    - The correlations of the 2-year and the 10-year yield with the 30-year yield are held near 0.65 and 0.95. Those
      move with `correlation`.
    - The 3-month rate's volatility is tied to the 2-year yield's. A steep penalty starts at 190 basis points a year, or
      at 1.3 times the median quote if that is more.
    - If no tenor is within a factor of 2.6 of one of the three yields, its volatility is tied to that of the best
      quoted one. A scenario set warns of that.
    - Changes of volatility in time are kept small.

    A scenario set also warns if the model misses the quotes by more than 4 basis points, as a root mean square from a
    1-year expiry on. `ratelab scenarios --swaptions` takes the correlation from the history's monthly changes, if there
    are 24 of them.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> curve = ratelab.ZeroCurve([10], [0.04])
    >>> matrix = pd.DataFrame([[92, 88], [85, 80]], index=["1Y", "5Y"], columns=["2Y", "10Y"])
    >>> model = ratelab.calibrate_gaussian(curve, ratelab.read_swaptions(matrix, curve))
    >>> model.swaption_fit()["model_bp"].round().tolist()
    [92.0, 88.0, 85.0, 80.0]
    """
    if not isinstance(quotes, SwaptionQuotes):
        raise InputError(
            f"quotes must come from ratelab.read_swaptions(source, curve), not be a {type(quotes).__name__}."
        )
    reach = (quotes.expiries + quotes.tenors).max()
    if reach > FAR_PAST_THE_CURVE * require_curve(curve).longest:
        warn(f"The swaps run to {reach:g} years, and the curve ends at {curve.longest:g}. Add longer yields to it.")
    count, (target, source) = _checked(factors, correlation), _correlation(correlation, None, "")
    fitted = calibrated_factors(curve, quotes, count, target)
    return GaussianModel(curve, fitted, quotes=quotes, correlation_source=source)


def _checked(factors: int | None, correlation: float | None) -> int:
    count = MOST_FACTORS if factors is None else whole_number(factors, "factors", at_least=1)
    if count > MOST_FACTORS:
        raise InputError(f"The Gaussian model has 1, 2 or 3 factors, not {count}.")
    if correlation is not None and count == 1:
        raise InputError("One factor moves all yields together. Leave out the correlation, or use more factors.")
    if correlation is not None and not 0 <= finite_number(correlation, "correlation") <= HIGHEST_CORRELATION:
        raise InputError(f"correlation must be from 0 to {HIGHEST_CORRELATION}, as 0.8 is, not {correlation:g}.")
    return count


def _correlation(given: float | None, of_history: float | None, dates: str) -> tuple[float, str]:
    if given is not None:
        return float(given), "given"
    return (USUAL_CORRELATION, "usual") if of_history is None else (of_history, dates)
