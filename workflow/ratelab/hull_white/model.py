"""Hull-White scenarios from one day's curve."""

from dataclasses import asdict, dataclass, replace
from typing import Any, Self

from ratelab.calibration.to_volatilities import calibrate_hull_white
from ratelab.core.arrays import Array
from ratelab.core.errors import InputError, note
from ratelab.curves.curve import Curve
from ratelab.curves.documents import curve_document, curve_from_document
from ratelab.curves.max_smooth import last_curve
from ratelab.data.history import YieldHistory
from ratelab.exhibits.prose import Prose
from ratelab.hull_white.engine import Extrapolated, HullWhiteSimulator
from ratelab.instruments.swaption_quotes import SwaptionQuotes
from ratelab.short_rate.hull_white import HullWhite
from ratelab.short_rate.rate_options import value
from ratelab.simulation.design import RISK_NEUTRAL, Design
from ratelab.simulation.documents import Document, date_text, require_format, version_with
from ratelab.simulation.extrapolation import Extrapolation
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.options import SmithWilsonOptions, option
from ratelab.simulation.quote_options import QuoteOptions

PROSE = Prose("ratelab.hull_white")
PARAMETERS = ("kappa", "sigma", "amplitude", "omega")


@dataclass(frozen=True, kw_only=True)
class HullWhiteOptions(QuoteOptions):
    kappa: float | None = option("of mean reversion, a year, as in 0.05", "SPEED")
    sigma: float | None = option("of the short rate, a year, as in 70bp or 0.007", "RATE", bare="decimal")


@dataclass(frozen=True, repr=False)
class HullWhiteModel(ScenarioModel):
    """A `ratelab.HullWhite` as a scenario model, with what a scenario set records of it.

    You rarely need to make one: `ratelab.simulate_scenarios` and `ratelab.write_scenarios` take a `ratelab.HullWhite`
    as it is. It is what `ratelab.load_model` gives for such a set. Its paths are risk-neutral, each step is drawn from
    its exact law, and rates have no floor.

    Parameters
    ----------
    hull_white
        The `ratelab.HullWhite`, with today's curve.
    curve_date
        The date of that curve, as text.
    extrapolation
        A `ratelab.Extrapolation`, of which only the Smith-Wilson settings apply. By default today's forward rate stays
        flat past the last quote.
    quotes
        The swaptions that it was calibrated to, if any. A set then tests them on its paths.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> ratelab.HullWhiteModel(model, "2025-01-31").extrapolated(ufr=0.033)
    Hull-White model, fitted to today's curve, with kappa 0.05 and sigma 0.01. They were given, and not
    estimated. One Gaussian factor moves every yield, and rates have no floor. It gives risk-neutral
    scenarios from the curve of 2025-01-31.
    """

    name, title, format = "hull-white", "Hull-White", "ratelab-hull-white-model"
    measures = (RISK_NEUTRAL,)
    Options = HullWhiteOptions
    needs_history = False
    account = "the instantaneous short rate"

    hull_white: HullWhite
    curve_date: str = ""
    extrapolation: Extrapolation | None = None
    quotes: SwaptionQuotes | None = None

    @property
    def curve(self) -> Curve:
        """Today's curve."""
        return self.hull_white.curve

    @classmethod
    def fit(cls, history: YieldHistory, options: HullWhiteOptions) -> Self:
        curve, day = last_curve(history), date_text(history.dates[-1])
        rule = Extrapolation(**options.given(*SmithWilsonOptions.flags()))
        if (quotes := options.quotes(rule.applied(curve))) is None:
            if options.kappa is None or options.sigma is None:
                raise InputError(
                    "--dynamics hull-white needs --kappa and --sigma, as in --kappa 0.05 --sigma 0.01, or --swaptions."
                )
            return cls(HullWhite(curve, options.kappa, options.sigma), day, rule)
        if options.sigma is not None:
            raise InputError("--swaptions calibrates sigma. Leave out --sigma. You may still fix --kappa.")
        fit = calibrate_hull_white(rule.applied(curve), quotes, kappa=options.kappa)
        model = cls(replace(fit.model, curve=curve), day, rule, quotes)
        note(model.assumptions(RISK_NEUTRAL)[0])
        return model

    @classmethod
    def adopted(cls, model: object) -> Self | None:
        return cls(model) if isinstance(model, HullWhite) else super().adopted(model)

    def with_options(self, options: HullWhiteOptions) -> Self:
        changes = options.given("kappa", "sigma")
        model = replace(self, hull_white=replace(self.hull_white, **changes), quotes=None) if changes else self
        settings = options.given(*SmithWilsonOptions.flags())
        return model.extrapolated(**settings) if settings else model

    def starting_from(self, curve: Curve, curve_date: str = "") -> Self:
        return replace(self, hull_white=replace(self.hull_white, curve=curve), curve_date=date_text(curve_date))

    def extrapolated(self, **settings: Any) -> Self:
        """Change how today's curve carries on past the last quote.

        Parameters
        ----------
        **settings
            Any of `ufr`, `last_liquid` and `alpha`, as in `ratelab.Extrapolation`.

        Returns
        -------
        A new model.
        """
        return replace(self, extrapolation=replace(self.extrapolation or Extrapolation(), **settings))

    def _simulator(self, design: Design) -> HullWhiteSimulator:
        return HullWhiteSimulator(Extrapolated(self.hull_white, self.extrapolation or Extrapolation()), design)

    def quoted_prices(self, quotes: SwaptionQuotes) -> Array:
        model = replace(self.hull_white, curve=(self.extrapolation or Extrapolation()).applied(self.curve))
        return value(quotes.instrument, model.dynamics.pricer(model.r0))

    def assumptions(self, measure: str) -> list[str]:
        return [PROSE("model", model=self.hull_white, quotes=self.quotes)]

    @classmethod
    def tail_remedy(cls, measure: str) -> str:
        return PROSE("tail_remedy")

    def to_document(self) -> Document:
        rule, curve = asdict(self.extrapolation or Extrapolation()), curve_document(self.curve)
        return {
            "format": self.format,
            "version": version_with(curve),
            "units": "decimals a year; time in years",
            "curve_date": self.curve_date,
            **{name: float(getattr(self.hull_white, name)) for name in PARAMETERS},
            "curve": curve,
            "extrapolation": {name: rule[name] for name in SmithWilsonOptions.flags()},
            **({"quotes": self.quotes.to_document()} if self.quotes else {}),
        }

    @classmethod
    def from_document(cls, document: Document) -> Self:
        require_format(document, cls.format, cls.title, (1, version_with(document.get("curve", {}))))
        parameters = {name: float(document[name]) for name in PARAMETERS}
        model = HullWhite(curve_from_document(document["curve"]), **parameters)
        quotes = SwaptionQuotes(**document["quotes"]) if "quotes" in document else None
        return cls(model, str(document["curve_date"]), Extrapolation(**document["extrapolation"]), quotes)
