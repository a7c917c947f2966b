"""The arguments of every subcommand that reads yield files."""

import argparse
from typing import Any

READER_FLAGS: dict[str, dict[str, Any]] = {
    "units": {"choices": ("percent", "decimal", "bp"), "help": "what the numbers are in"},
    "kind": {"choices": ("par", "zero", "discount"), "help": "what kind of rate they are, or which to read of several"},
    "compounding": {
        "choices": ("continuous", "annual", "semiannual"),
        "help": "of zero rates (default: as stated, else continuous)",
    },
    "coupons-per-year": {"type": int, "choices": (1, 2, 4, 12), "help": "of par bonds (default: as stated, else 2)"},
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
        "help": "read only these columns, series or curves, as in 'US*' or Euro; repeatable",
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
    "curve-date": {"metavar": "DATE", "help": "of one curve without a column of dates (YYYY-MM-DD)"},
}


def add_reader_flags(parser: argparse.ArgumentParser, files: str) -> None:
    parser.add_argument(
        "files", nargs=files, metavar="FILE", help="delimited text, a workbook, Parquet or XML; several are merged"
    )
    parser.add_argument("--start", metavar="DATE", help="use no date before this one (YYYY-MM-DD)")
    parser.add_argument("--end", metavar="DATE", help="use no date after this one")
    parser.add_argument("--quiet", action="store_true", help="do not say what was understood or assumed")
    parser.add_argument(
        "--strict", action="store_true", help="exit 1 on a suspected slip in the data or the units, or a failed test"
    )
    group = parser.add_argument_group("overrides for the reader's guesses")
    for flag, keywords in READER_FLAGS.items():
        group.add_argument(f"--{flag}", **keywords)
