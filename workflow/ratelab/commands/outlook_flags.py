"""The arguments of the subcommands that describe today's curve: forecast, premium and components."""

import argparse
from collections.abc import Callable

from ratelab.commands.counts import count, horizons, years


def add_outlook_commands(command: Callable[..., argparse.ArgumentParser]) -> None:
    purpose = "print today's forecast of each yield: what forwards price in, and percentiles"
    forecast = command("forecast", purpose, "yields.csv --out forecast.csv --chart forecast.png")
    _add_forecast_flags(forecast)

    purpose = "print the term premium at each month-end, by the method of Adrian, Crump and Moench"
    premium = command("premium", purpose, "yields.csv --out premium.csv --chart premium.png")
    premium.add_argument("--daily", action="store_true", help="every date, from the model of the month-ends")
    premium.add_argument("--variants", action="store_true", help="add three other estimates, and their low and high")
    premium.add_argument(
        "--later-start",
        metavar="DATE",
        help="where the shorter sample and the real-time estimates begin (default: 1990, or the history's middle)",
    )
    for sub in (forecast, premium):
        sub.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")

    purpose = "print the principal components of the yields' changes: shares and loadings, or scores"
    components = command("components", purpose, "yields.csv --period month --chart components.png")
    components.add_argument("--scores", action="store_true", help="print each change's scores in bp instead")
    components.add_argument(
        "--period", choices=("week", "month", "quarter"), help="of a change (default: from each date to the next)"
    )
    components.add_argument("--maturities", metavar="TERMS", help="as in 2Y,5Y,10Y (default: those usually quoted)")
    for sub in (forecast, premium, components):
        sub.add_argument("--out", metavar="FILE", help="write here instead of to stdout")
        sub.add_argument("--chart", metavar="FILE.PNG", help="also draw a chart")


def _add_forecast_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--horizons",
        type=horizons,
        metavar="N,N",
        help="whole quarters, in months or as in 6M,2Y (default: 3,6,12,24,60)",
    )
    parser.add_argument(
        "--league", action="store_true", help="print every league entry's forecast and past error instead"
    )
    parser.add_argument("--paths", type=count, metavar="N", help="default: 10000")
    parser.add_argument("--no-backtest", action="store_true", help="skip the test of past bands, which saves seconds")
    views = parser.add_argument_group("your own views, as in ratelab scenarios")
    views.add_argument("--long-run-level", metavar="PERCENT", help="of the shortest yield")
    views.add_argument("--half-life", type=years, metavar="YEARS", help="of the gap to that level")
    views.add_argument("--floor", metavar="PERCENT", help="no zero yield goes below it")
