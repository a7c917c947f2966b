"""Curve fits, forecasts, scenarios, prices and risk from a history of yields. Try this first:

>>> import ratelab
>>> history = ratelab.load_bundled().curves  # Or ratelab.read("yields.csv"), for a file of your own.
>>> fits = ratelab.fit_curves(history.window("2016"), "nelson-siegel")
>>> curve = fits.zero_curve("2016-06-20")
>>> print(f"{curve.zero_yield('10Y'):.2%}")
1.71%

Every result prints in a few lines. `plot()` draws it, `to_frame()` gives its table, and a fit has `summary()` and
`params`. Rates are decimals a year, so 0.04 is 4%. Times are years, or labels such as "3M" and "10Y".

Then ask for help on the function that does your job, as in `help(ratelab.forecast_yields)`:

- a forecast with bands: `forecast_yields`; the term premium: `term_premium`;
- scenarios for prices: `calibrate_gaussian`, or for risk: `fit_real_world`; then `simulate_scenarios`;
- the value and risk of a book: `book_risk`;
- a short-rate model: `fit_vasicek`; caps and swaptions: `HullWhite`.

In a terminal, `ratelab --help` lists the commands, and `ratelab run` rebuilds the five papers.
"""

from importlib import import_module
from typing import Any

import lazy_loader

from ratelab import released_paths

__version__ = "0.2.0"

# `__init__.pyi` lists the public names. Each loads on first use, so importing ratelab costs nothing.
_public, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
released_paths.install()


def __getattr__(name: str) -> Any:
    return import_module(f"ratelab.{name}") if name in released_paths.MODULES else _public(name)
