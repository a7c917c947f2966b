"""Counts and lengths of time, as flags take them."""

import argparse
from contextlib import suppress


def count(text: str) -> int:
    try:
        if float(text).is_integer():
            return int(float(text))
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number, such as 10000 or 1e5")


def years(text: str) -> float:
    from ratelab.core.terms import in_years  # It loads pandas, which --help does without.

    with suppress(ValueError):
        return float(text)
    with suppress(ValueError):
        return in_years(text, "A time")
    raise argparse.ArgumentTypeError(f"{text!r} is not a time, such as 2.5, 18M or 30Y")


def horizons(text: str) -> list[int | str]:
    """A label is left to the library, which knows what the whole numbers count."""
    try:
        return [part if part[-1:].isalpha() else int(part) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r} is not whole numbers or terms with commas between, as in 3,6,12 or 3M,1Y"
        ) from None
