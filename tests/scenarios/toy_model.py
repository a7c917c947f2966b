"""A whole scenario model in one file: Ho and Lee's, in which every forward moves by the same sigma W."""

from dataclasses import dataclass, replace

import numpy as np

from ratelab import Curve
from ratelab.curves.conventions import QUARTER
from ratelab.curves.documents import curve_document, curve_from_document
from ratelab.curves.max_smooth import last_curve, max_smooth_curves
from ratelab.simulation.blocks import BlockSimulator, rolled_over
from ratelab.simulation.documents import date_text, require_format
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.options import ModelOptions, option
from ratelab.simulation.paths import Scenarios


@dataclass(frozen=True, kw_only=True)
class ToyOptions(ModelOptions):
    stretch: float | None = option("a factor on the history's volatility", "FACTOR", shapes_fit=True)


@dataclass(frozen=True, repr=False)
class ToyModel(ScenarioModel):
    name, title, format = "toy", "toy", "toy-model"
    measures = ("risk-neutral", "real-world")
    Options = ToyOptions

    curve: Curve
    sigma: float
    curve_date: str = ""

    @classmethod
    def fit(cls, history, options):
        moves = max_smooth_curves(history).zero_rates.mean(axis=1).diff()
        sigma = moves.std() * np.sqrt(history.periods_per_year) * (options.stretch or 1)
        return cls(last_curve(history), float(sigma), date_text(history.dates[-1]))

    def starting_from(self, curve, curve_date=""):
        return replace(self, curve=curve, curve_date=date_text(curve_date))

    def _simulator(self, design):
        return ToySimulator(self, design)

    def assumptions(self, measure):
        return [f"The whole curve moves in parallel, by {1e4 * self.sigma:.0f} bp a year."]

    def to_document(self):
        return {"format": self.format, "version": 1, **vars(self), "curve": curve_document(self.curve)}

    @classmethod
    def from_document(cls, document):
        require_format(document, cls.format, cls.title, [1])
        return cls(curve_from_document(document["curve"]), document["sigma"], document["curve_date"])


class ToySimulator(BlockSimulator):
    draws = 1

    def integrated_forward(self, times):
        return self.model.curve.integrated_forward(times)

    def block(self, normals, used=None):
        walk = np.sqrt(QUARTER) * np.pad(normals[:, :, :used].cumsum(axis=0), ((1, 0), (0, 0), (0, 0)))
        terms, times, sigma = np.append(self.maturities, QUARTER), self.times[:, None], self.model.sigma
        centre = self.model.curve.zero_yield(terms) + 0 * times
        if self.measure == "risk-neutral":
            forward = (self.integrated_forward(times + terms) - self.integrated_forward(times)) / terms
            centre = forward + sigma**2 * times * (times + terms - QUARTER) / 2
        yields = centre[..., None] + sigma * walk
        return Scenarios(self.maturities, yields[:, :-1], rolled_over(yields[:, -1]))
