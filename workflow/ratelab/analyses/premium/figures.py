"""The term premium through time."""

from ratelab.exhibits.types import Chart
from ratelab.forecast.charts import expectations_chart, premium_chart
from ratelab.forecast.premium_result import TermPremium


def figures(premium: TermPremium) -> dict[str, Chart]:
    return {
        "range": premium_chart(premium.longest, premium.maturity),
        "variants": premium.chart(),
        "expectations": expectations_chart(premium.longest, premium.maturity),
    }
