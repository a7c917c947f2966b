"""The arguments of the subcommands that make and test scenarios."""

import argparse
from typing import Any

from ratelab.commands.counts import count, years
from ratelab.core.units import parse_rate
from ratelab.scenarios import exports
from ratelab.scenarios.models import MODELS, all_measures
from ratelab.simulation.design import SAMPLINGS
from ratelab.simulation.limits import STEPS_PER_YEAR
from ratelab.simulation.options import flag_name


def add_scenarios_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", required=True, metavar="DIR", help="an earlier scenario set there is replaced")
    parser.add_argument("--paths", type=count, default=10_000, metavar="N", help="default: 10000")
    parser.add_argument("--years", type=years, default=30, metavar="Y", help="in whole quarters (default: 30)")
    parser.add_argument(
        "--measure",
        choices=all_measures(),
        help="risk-neutral for prices (default), real-world for risk, or the HJM model's historical drift",
    )
    parser.add_argument(
        "--maturities", default="3M,1Y,5Y,10Y,20Y", metavar="TERMS", help="of the zero yields (default: %(default)s)"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("--antithetic", action="store_true", help="mirror every second path, for smaller errors")
    parser.add_argument("--step", choices=list(STEPS_PER_YEAR), default="quarter", help="default: quarter")
    parser.add_argument("--sampling", choices=SAMPLINGS, help="default: sobol for --dynamics gaussian, and else plain")
    parser.add_argument("--match-curve", action="store_true", help="correct the paths to reprice today's curve exactly")
    parser.add_argument(
        "--shock",
        metavar="SHIFT",
        help="of the curve, after the fit: 100bp, or 2Y:-50bp,10Y:50bp, or a file of such pairs",
    )
    parser.add_argument("--csv", action="store_true", help="write scenarios.csv beside the Parquet file")
    parser.add_argument(
        "--model", metavar="MODEL.JSON", help="run this saved model from FILE's last curve, without refitting"
    )
    parser.add_argument(
        "--overwrite", action="store_true", help="replace other files in DIR that have the set's names, but no input"
    )
    _add_export_flags(parser)
    _add_model_flags(parser)


def add_validate_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--measure", choices=all_measures(), help="default: all but the risk-neutral one")
    parser.add_argument("--first-origin", metavar="DATE", help="default: after 10 years, or half of a shorter history")
    parser.add_argument("--maturities", metavar="TERMS", help="default: 3M,1Y,2Y,5Y,10Y, as far as they are quoted")
    parser.add_argument("--paths", type=count, default=2000, metavar="N", help="from each origin (default: 2000)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("--out", metavar="FILE", help="write here instead of to stdout")
    _add_model_flags(parser)


def model_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The models' options that were given, by name."""
    flags = {name: flag for kind in MODELS.values() for name, flag in kind.Options.flags().items()}
    given = {name: value for name in flags if (value := getattr(arguments, name)) is not None}
    # A model judges the size of its own decimals, since it knows the market's level.
    return given | {
        name: parse_rate(value, flag_name(name), bare, scale=None)
        for name, value in given.items()
        if (bare := flags[name].bare)
    }


def _add_export_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("exports for a cash-flow model")
    group.add_argument(
        "--export", choices=exports.LAYOUTS, help="a CSV for each series with a column a time, or one with a row a time"
    )
    group.add_argument(
        "--export-values", metavar="KINDS", help="any of zero, par and price, as in zero,price (default: zero)"
    )
    group.add_argument(
        "--export-compounding",
        choices=list(exports.PERIODS),
        help="default: continuous for zero yields, and annual coupons for par yields",
    )
    group.add_argument("--export-units", choices=exports.UNITS, help="of yields (default: percent)")


def _add_model_flags(parser: argparse.ArgumentParser) -> None:
    """Models that share an option share its flag."""
    parser.add_argument("--dynamics", choices=list(MODELS), help="the model (default: the first that has the measure)")
    groups: dict[str, Any] = {}
    for name, flag in {name: flag for kind in MODELS.values() for name, flag in kind.Options.flags().items()}.items():
        title = "options of " + " and ".join(kind.name for kind in MODELS.values() if name in kind.Options.flags())
        if title not in groups:
            groups[title] = parser.add_argument_group(title)
        groups[title].add_argument(
            flag_name(name),
            type=str if flag.bare else years if flag.is_term else flag.parse,
            choices=flag.choices,
            metavar=flag.metavar,
            help=flag.help.replace("%", "%%"),
        )
