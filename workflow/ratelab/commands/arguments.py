"""Every subcommand's arguments and help."""

import argparse
from typing import Any

MODELS = ("nelson-siegel", "svensson", "vasicek", "fourier", "max-smooth")
READER_FLAGS: dict[str, dict[str, Any]] = {
    "units": {"choices": ("percent", "decimal", "bp"), "help": "what the numbers are in"},
    "kind": {"choices": ("par", "zero", "discount"), "help": "what kind of rate they are"},
    "compounding": {"choices": ("continuous", "annual", "semiannual"), "help": "of zero rates (default: continuous)"},
    "coupons-per-year": {"type": int, "choices": (1, 2, 4, 12), "help": "of par bonds (default: 2)"},
    "date-order": {"choices": ("dmy", "mdy", "ymd"), "help": "the order of day, month and year"},
    "date-column": {"metavar": "COLUMN", "help": "its title, or its number from 1"},
    "maturity": {
        "metavar": "COLUMN=TERM",
        "action": "append",
        "help": "as in 'Long bond=30Y' or 'Spread=skip'; repeatable",
    },
    "maturity-unit": {"choices": ("years", "months", "weeks", "days"), "help": "of maturities that are bare numbers"},
    "columns": {
        "metavar": "PATTERN",
        "action": "append",
        "help": "read only these columns or series, as in 'SVENY*'; repeatable",
    },
    "layout": {"choices": ("wide", "long"), "help": "a column for each maturity, or a row for each yield"},
    "maturity-column": {"metavar": "COLUMN", "help": "of a long table"},
    "value-column": {"metavar": "COLUMN", "help": "of a long table"},
    "missing": {
        "metavar": "TEXT",
        "action": "append",
        "help": "another mark for a missing value, as in --missing=-999; repeatable",
    },
    "on-conflict": {
        "choices": ("stop", "first", "last"),
        "help": "when a date has two yields for a maturity (default: stop)",
    },
    "allow-extreme": {"action": "store_true", "default": None, "help": "accept yields that look absurd"},
    "sheet": {"metavar": "NAME", "help": "of a workbook"},
    "encoding": {"metavar": "NAME", "help": "as in cp1252"},
    "delimiter": {"metavar": "CHARACTER", "help": "or tab, or spaces"},
}


def add_subcommands(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, example: str, files: str = "+") -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=purpose,
            description=purpose[0].upper() + purpose[1:] + ".",
            usage=f"ratelab {name} " + ("FILE... [options]" if files else "[snakemake arguments]"),
            epilog=f"example:\n  ratelab {name} {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if files:
            sub.add_argument("files", nargs=files, metavar="FILE", help="CSV, TSV or xlsx; several are merged")
            sub.add_argument("--start", metavar="DATE", help="use no date before this one (YYYY-MM-DD)")
            sub.add_argument("--end", metavar="DATE", help="use no date after this one")
            sub.add_argument("--quiet", action="store_true", help="do not say what was understood")
            group = sub.add_argument_group("overrides for the reader's guesses")
            for flag, keywords in READER_FLAGS.items():
                group.add_argument(f"--{flag}", **keywords)
        return sub

    read = command("read", "print a clean CSV: ISO dates, maturities in years, percent", "yields.xlsx --date-order dmy")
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
        "--horizons", type=_whole_numbers, metavar="N,N", help="in rows (default: up to a year, as the data allows)"
    )
    for sub in (read, fit, backtest):
        sub.add_argument("--out", metavar="FILE", help="write here instead of to stdout")
    purpose = "fit an HJM model, or load a saved one, and write scenarios with a martingale test"
    _add_scenario_flags(command("scenarios", purpose, "yields.csv --paths 10000 --years 30 --out scenarios", files="*"))
    purpose = "run the workflow, writing under ./results; the arguments go to Snakemake"
    command("run", purpose, "--cores 2 --config dataset=japan file=jgbcme_all.csv", files="")


def _add_scenario_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", required=True, metavar="DIR", help="an earlier scenario set there is replaced")
    parser.add_argument("--paths", type=int, default=10_000, metavar="N", help="default: 10000")
    parser.add_argument("--years", type=float, default=30, metavar="Y", help="in whole quarters (default: 30)")
    parser.add_argument(
        "--measure", choices=("risk-neutral", "empirical"), default="risk-neutral", help="default: risk-neutral"
    )
    parser.add_argument(
        "--maturities", default="3M,1Y,5Y,10Y,20Y", metavar="TERMS", help="of the zero yields (default: %(default)s)"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("--csv", action="store_true", help="write scenarios.csv beside the Parquet file")
    parser.add_argument(
        "--model", metavar="MODEL.JSON", help="run this saved model from FILE's last curve, without refitting"
    )
    parser.add_argument("--factors", type=int, metavar="N", help="the most to fit (default: 10)")
    parser.add_argument("--volatility", choices=("cubic", "constant"), help="default: cubic")
    parser.add_argument(
        "--overwrite", action="store_true", help="replace files in DIR that have a scenario set's names"
    )


def _whole_numbers(text: str) -> list[int]:
    try:
        return [int(part) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not whole numbers with commas between, as in 1,5,21") from None
