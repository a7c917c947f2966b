"""The entries of a set's manifest.json that describe its run and its verdicts."""

from dataclasses import asdict
from typing import Any

from ratelab import __version__
from ratelab.scenarios.exports import Export
from ratelab.scenarios.findings import Findings
from ratelab.scenarios.names import FORMAT, FORMAT_VERSION
from ratelab.scenarios.plan import SetPlan


def design_entries(plan: SetPlan, model_file: str, export: Export | None) -> dict[str, Any]:
    simulator, years = plan.simulator, float(plan.simulator.times[-1])
    return {
        "format": FORMAT,
        "version": FORMAT_VERSION,
        "ratelab": __version__,
        "measure": simulator.measure,
        "dynamics": plan.model.name,
        "paths": plan.paths,
        "years": int(years) if years.is_integer() else years,
        "seed": plan.seed,
        "antithetic": simulator.antithetic,
        "step": simulator.design.step,
        "sampling": simulator.sampling,
        "match_curve": simulator.design.match_curve,
        "curve_date": plan.model.curve_date,
        "maturities": simulator.maturities.tolist(),
        "units": "time and maturities in years; zero yields continuously compounded, in percent",
        "model": model_file,
        "shock": plan.shock and asdict(plan.shock),
        "export": export and export.to_document(),
    }


def verdict_entries(findings: Findings) -> dict[str, Any]:
    return {
        "martingale_test": findings.martingale and asdict(findings.martingale),
        "swaptions": findings.swaptions and asdict(findings.swaptions.test),
        "plausible": not findings.implausible,
        "warnings": findings.warnings,
    }
