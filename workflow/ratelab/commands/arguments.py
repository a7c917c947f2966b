"""Every subcommand's arguments and help."""

import argparse

from ratelab.commands.counts import horizons
from ratelab.commands.outlook_flags import add_outlook_commands
from ratelab.commands.reader_flags import add_reader_flags
from ratelab.commands.risk_flags import add_risk_flags

MODELS = ("nelson-siegel", "svensson", "vasicek", "fourier", "max-smooth")


def add_subcommands(parser: argparse.ArgumentParser, chosen: str | None = None) -> None:
    """Given the `chosen` command, the scenario models are loaded only if it has their flags."""
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, example: str, files: str = "+") -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=purpose,
            description=purpose[0].upper() + purpose[1:] + ".",
            usage=f"ratelab {name} "
            + {"+": "FILE... [options]", "*": "[FILE...] [options]", "": "[snakemake arguments]"}[files],
            epilog=f"example:\n  ratelab {name} {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if files:
            add_reader_flags(sub, files)
        return sub

    read = command("read", "print a clean CSV: ISO dates, maturities in years, percent", "yields.xlsx --date-order dmy")
    read.add_argument(
        "--keep-kind", action="store_true", help="add a first line that gives the kind of rate, for reading it again"
    )
    read.add_argument("--findings", action="store_true", help="print the suspected slips and notes, not the yields")
    fit = command(
        "fit", "fit a curve to each date, and print its parameters and rmse_bp", "yields.csv --model svensson"
    )
    fit.add_argument("--model", required=True, choices=MODELS)
    fit.add_argument(
        "--mode",
        choices=("free", "smooth"),
        default="free",
        help="each date's optimum (default), or bounded daily changes",
    )
    fit.add_argument("--harmonics", type=int, default=1, metavar="N", help="of the fourier model (default: 1)")
    fit.add_argument("--zero-rates", action="store_true", help="convert the quotes to zero rates before fitting")
    backtest = command(
        "backtest", "print the forecast league: every model against no change", "yields.csv --horizons 1,5,21"
    )
    backtest.add_argument(
        "--horizons", type=horizons, metavar="N,N", help="in rows, or as in 1M,1Y (default: up to a year)"
    )
    for sub in (read, fit, backtest):
        sub.add_argument("--out", metavar="FILE", help="write here instead of to stdout")
    fit.add_argument("--chart", metavar="FILE.PNG", help="also draw the last date's curve")
    backtest.add_argument("--chart", metavar="FILE.PNG", help="also draw the errors at the longest horizon")
    add_outlook_commands(command)
    purpose = "fit a model, or load a saved one, and write scenarios with their tests and a report"
    scenarios = command("scenarios", purpose, "yields.csv --paths 10000 --years 30 --out scenarios", files="*")
    purpose = "backtest the scenarios' bands on the history, and print how often they held"
    validate = command("validate", purpose, "yields.csv --first-origin 2006-03-31")
    if chosen in (None, "scenarios", "validate"):
        from ratelab.commands.scenario_flags import add_scenarios_flags, add_validate_flags

        add_scenarios_flags(scenarios)
        add_validate_flags(validate)
    purpose = "value a book of bonds, swaps or cash flows, with its sensitivities, shocks and value at risk"
    add_risk_flags(command("risk", purpose, "yields.csv --book book.xlsx --currency USD --out risk"))
    purpose = "run the workflow, writing under ./results; the arguments go to Snakemake"
    example = "--cores 2 --config dataset=japan file=jgbcme_all.csv\n  ratelab run --configfile config.yaml"
    command("run", purpose, example, files="")
