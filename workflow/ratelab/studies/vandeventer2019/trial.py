"""The paper's comparison on any history: the smoothest curves, factors chosen from the data, and later bands.

It needs 3 maturities, for 11 years before the split and 4 after, and splits after three quarters by default. The
paper's simulations are left to the report's own scenarios.
"""

from functools import partial

from ratelab.analyses.hjm import diagnostics
from ratelab.analyses.hjm.figures import classification_chart
from ratelab.core.errors import UnsupportedData
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory
from ratelab.exhibits.types import Chart, Claim, Finding, Section, Settings
from ratelab.hjm.estimation import fit_to_changes
from ratelab.hjm.factors import CURVE_YEARS, MOST_FACTORS, QUARTERS_FOR_CUBIC
from ratelab.hjm.sample import ForwardChanges, forward_changes
from ratelab.stats.shapes import principal_components
from ratelab.studies.trials import Trial, last_known, unbroken
from ratelab.studies.vandeventer2019.coverage import later_coverage, scores_by_horizon
from ratelab.studies.vandeventer2019.estimation import FACTOR_COUNTS, VOLATILITIES
from ratelab.studies.vandeventer2019.figures import draw_coverage, fit_figures
from ratelab.studies.vandeventer2019.findings import PROSE, band_findings, fit_finding, fit_summary

FEWEST_YEARS = (11, 4)  # To fit a cubic to, and to test three-year bands on.
FEWEST_MATURITIES = 3


def trial(history: YieldHistory, settings: Settings, seed: int) -> Trial:
    history = unbroken(history.select(sorted(settings["maturities"])) if settings["maturities"] else history)
    if len(history.maturities) < FEWEST_MATURITIES:
        raise UnsupportedData(PROSE("own_too_narrow", maturities=len(history.maturities)))
    to_fit, to_test = (years * history.periods_per_year for years in FEWEST_YEARS)
    share = min(0.75, 1 - to_test / len(history))
    split = f"{last_known(history.dates, settings, max(share, 0), (to_fit, to_test)):%Y-%m-%d}"
    curves = max_smooth_curves(history, years=CURVE_YEARS)
    training = curves.window(end=split)
    early = _factors(training, forward_changes(training.forwards))
    design = {"start": None, "factor_quarters": early}
    drifting, driftless = later_coverage(curves, design, split, seed, sorted({1, min(3, len(early)), len(early)}))
    sample = forward_changes(curves.forwards)
    quarters, lags = _factors(curves, sample), 3 * sample.rows_per_quarter // 2
    fits = {
        (count, kind): fit_to_changes(
            curves, sample, quarters[:count], kind, lags=lags if (count, kind) == (len(quarters), "cubic") else None
        )
        for count in sorted({min(count, len(quarters)) for count in FACTOR_COUNTS})
        for kind in VOLATILITIES
    }
    frames = {
        "table_1": diagnostics.data_regimes(history),
        "table_2": diagnostics.normality_by_quarter(curves, sample),
        "table_3": diagnostics.shift_counts(curves.zero_yields),
        "table_4": diagnostics.hump_counts(curves.zero_yields),
        "table_5": diagnostics.forward_signs(curves.forwards),
        "table_6": principal_components(sample.changes[:, : sample.regime_ends[1]]).head(12),
        "model_fits": fit_summary(fits),
        "bands": scores_by_horizon(drifting),
        "bands_without_drift": scores_by_horizon(driftless),
    }
    bands = band_findings(frames["bands"], frames["bands_without_drift"], split)
    claim = Claim(PROSE("own_claim"), None, Finding.of(fit_finding(frames["model_fits"]), *bands))
    tables = {name: PROSE.table(f"own_{name}", frame, split=split) for name, frame in frames.items()}
    charts = {f"figure_{number}": chart for number, chart in enumerate(fit_figures(curves, fits), start=3)}
    charts["figure_29"] = classification_chart(fits[len(quarters), "cubic"])
    charts["bands"] = Chart(PROSE("own_bands", split=split), partial(draw_coverage, driftless), (10, 4))
    return Trial(
        Section(PROSE("title"), PROSE("own_summary", span=history.span, quarters=quarters), tables, claim), charts
    )


def _factors(curves: ForwardCurves, sample: ForwardChanges) -> list[int]:
    """The quarters of as many factors as these curves can carry with cubic volatility."""
    if sample.independent_quarters < QUARTERS_FOR_CUBIC:
        raise UnsupportedData(
            PROSE("own_too_short", needed=QUARTERS_FOR_CUBIC, quarters=int(sample.independent_quarters))
        )
    quarters = list(fit_to_changes(curves, sample, MOST_FACTORS, "cubic").model.factor_quarters)
    if len(quarters) < 2:
        raise UnsupportedData(PROSE("own_one_factor"))
    return quarters
