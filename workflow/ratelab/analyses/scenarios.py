"""Scenarios from the fitted HJM model."""

from ratelab.analyses import scenario_exhibits
from ratelab.exhibits import Chart, Section
from ratelab.simulate.summary import ScenarioSummary

TITLE = "Scenarios"


def tables(risk_neutral: ScenarioSummary, empirical: ScenarioSummary) -> Section:
    summary = (
        f"{empirical.paths:,} paths of {empirical.times[-1]:g} years under each measure. "
        f"{scenario_exhibits.martingale_sentence(risk_neutral.martingale_test())} "
        "Past the model's longest maturity, forwards are continued flat. For scenario files, run ratelab scenarios "
        "--model hjm/model.json."
    )
    exhibits = {
        "martingale": scenario_exhibits.martingale_table(risk_neutral),
        "distributions": scenario_exhibits.distribution_table({"risk-neutral": risk_neutral, "empirical": empirical}),
        "term_premium": scenario_exhibits.term_premium_table(empirical),
    }
    return Section(TITLE, summary, exhibits)


def figures(risk_neutral: ScenarioSummary, empirical: ScenarioSummary) -> dict[str, Chart]:
    maturities = empirical.maturities.tolist()
    return {
        "fans_empirical": scenario_exhibits.fan_chart(empirical, maturities, "empirical"),
        "fans_risk_neutral": scenario_exhibits.fan_chart(risk_neutral, maturities, "risk-neutral"),
        "martingale": scenario_exhibits.martingale_chart(risk_neutral),
        "term_premium": scenario_exhibits.term_premium_chart(empirical),
    }
