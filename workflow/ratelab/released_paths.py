"""Module paths of earlier releases. They keep importing, so users' programs and pickles still work."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each released module, and where its names are now.
MOVED = {
    "cli": ["commands.main"],
    "curves.instruments": ["instruments.caps_and_swaptions", "instruments.swap_options"],
    "errors": ["core.errors"],
    "estimate.curve_fits": ["calibration.curve_fits"],
    "estimate.families": ["calibration.families"],
    "estimate.gmm": ["stats.gmm"],
    "estimate.hjm": ["hjm.estimation"],
    "estimate.jackknife": ["stats.jackknife"],
    "estimate.mle": ["short_rate.likelihood"],
    "estimate.short_rate_gmm": ["short_rate.moments"],
    "estimate.volatility_curve": ["hjm.volatility_curve"],
    "hjm.extrapolation": ["simulation.extrapolation"],
    "hjm.paths": ["simulation.paths"],
    "models.ckls": ["short_rate.ckls"],
    "models.fourier": ["short_rate.fourier"],
    "models.gaussian": ["short_rate.gaussian"],
    "models.hjm": ["hjm.dynamics", "hjm.model"],
    "models.sinusoidal": ["short_rate.sinusoidal"],
    "models.stochastic_mean": ["short_rate.stochastic_mean"],
    "models.transition": ["short_rate.transition"],
    "models.vasicek": ["short_rate.vasicek"],
    "report.scenario_files": ["scenarios.sets"],
    "scenarios.hull_white": ["hull_white.model"],
    "scenarios.real_world": ["real_world.dynamics", "real_world.model"],
    "scenarios.real_world_fit": ["real_world.estimation"],
    "simulate.hjm": ["hjm.engine", "simulation.paths"],
    "simulate.short_rate": ["short_rate.engine"],
}
PACKAGES = {"estimate", "models", "simulate"}  # Those that are gone altogether.
MODULES = {*MOVED, *PACKAGES}


class _Importer:
    """Python asks this last, so it never hides a real module."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, inner = name.partition(".")
        if package != "ratelab" or inner not in MODULES:
            return None
        return ModuleSpec(name, self, is_package=inner in PACKAGES)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        inner = module.__name__.removeprefix("ratelab.")
        for home in MOVED.get(inner, []):
            names = vars(import_module(f"ratelab.{home}"))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("_")})

        def missing(name: str) -> Any:
            if f"{inner}.{name}" not in MOVED:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            return import_module(f"{module.__name__}.{name}")

        vars(module)["__getattr__"] = missing


def install() -> None:
    sys.meta_path.append(_Importer())
