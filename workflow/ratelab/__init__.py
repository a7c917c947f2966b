"""Interest-rate models, estimators and backtests. Rates are decimals a year, and time is in years.

The names here are the public API. Each loads on first use, so importing ratelab costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from ratelab.curves.max_smooth import ForwardCurves, max_smooth_curves
    from ratelab.curves.nelson_siegel import NelsonSiegel, Svensson
    from ratelab.data.history import YieldHistory
    from ratelab.data.reader.options import ReadOptions
    from ratelab.data.reader.reading import read
    from ratelab.data.treasury import load_bundled
    from ratelab.errors import InputError, RatelabError, UnsupportedData
    from ratelab.estimate.curve_fits import CurveFits, fit_curves
    from ratelab.estimate.gmm import gmm
    from ratelab.estimate.hjm import fit_hjm
    from ratelab.estimate.jackknife import jackknife
    from ratelab.estimate.mle import fit_vasicek
    from ratelab.estimate.short_rate_gmm import fit_short_rate
    from ratelab.forecast.league import backtest
    from ratelab.models.ckls import CIR, CKLS
    from ratelab.models.fourier import FourierMean
    from ratelab.models.hjm import HJMModel
    from ratelab.models.sinusoidal import SinusoidalHullWhite
    from ratelab.models.stochastic_mean import MovingAverageVasicek, StochasticMean
    from ratelab.models.vasicek import Vasicek
    from ratelab.report.scenario_files import write_scenarios
    from ratelab.simulate.hjm import simulate_hjm
    from ratelab.simulate.short_rate import simulate_bond_prices, simulate_paths
    from ratelab.stats.filters import hp_filter, ravn_uhlig_smoothing
    from ratelab.stats.forecast_tests import diebold_mariano
    from ratelab.stats.unit_roots import adf, weighted_symmetric

_MODULES = {
    "curves.max_smooth": ["ForwardCurves", "max_smooth_curves"],
    "curves.nelson_siegel": ["NelsonSiegel", "Svensson"],
    "data.history": ["YieldHistory"],
    "data.reader.options": ["ReadOptions"],
    "data.reader.reading": ["read"],
    "data.treasury": ["load_bundled"],
    "errors": ["InputError", "RatelabError", "UnsupportedData"],
    "estimate.curve_fits": ["CurveFits", "fit_curves"],
    "estimate.gmm": ["gmm"],
    "estimate.hjm": ["fit_hjm"],
    "estimate.jackknife": ["jackknife"],
    "estimate.mle": ["fit_vasicek"],
    "estimate.short_rate_gmm": ["fit_short_rate"],
    "forecast.league": ["backtest"],
    "models.ckls": ["CIR", "CKLS"],
    "models.fourier": ["FourierMean"],
    "models.hjm": ["HJMModel"],
    "models.sinusoidal": ["SinusoidalHullWhite"],
    "models.stochastic_mean": ["MovingAverageVasicek", "StochasticMean"],
    "models.vasicek": ["Vasicek"],
    "report.scenario_files": ["write_scenarios"],
    "simulate.hjm": ["simulate_hjm"],
    "simulate.short_rate": ["simulate_bond_prices", "simulate_paths"],
    "stats.filters": ["hp_filter", "ravn_uhlig_smoothing"],
    "stats.forecast_tests": ["diebold_mariano"],
    "stats.unit_roots": ["adf", "weighted_symmetric"],
}
__all__ = [
    "CIR",
    "CKLS",
    "CurveFits",
    "ForwardCurves",
    "FourierMean",
    "HJMModel",
    "InputError",
    "MovingAverageVasicek",
    "NelsonSiegel",
    "RatelabError",
    "ReadOptions",
    "SinusoidalHullWhite",
    "StochasticMean",
    "Svensson",
    "UnsupportedData",
    "Vasicek",
    "YieldHistory",
    "adf",
    "backtest",
    "diebold_mariano",
    "fit_curves",
    "fit_hjm",
    "fit_short_rate",
    "fit_vasicek",
    "gmm",
    "hp_filter",
    "jackknife",
    "load_bundled",
    "max_smooth_curves",
    "ravn_uhlig_smoothing",
    "read",
    "simulate_bond_prices",
    "simulate_hjm",
    "simulate_paths",
    "weighted_symmetric",
    "write_scenarios",
]


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"ratelab.{module}"), name)
    raise AttributeError(f"module 'ratelab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted(__all__)
