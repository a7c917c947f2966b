"""Errors that a user can put right. Their messages name the remedy and need no traceback."""

import logging
import sys
import warnings


class RatelabError(ValueError):
    """The base of every error that is not a bug. Its message names the remedy.

    It is a `ValueError`. Catch it to handle both `ratelab.InputError` and `ratelab.UnsupportedData`.

    Examples
    --------
    >>> import ratelab
    >>> try:
    ...     ratelab.ZeroCurve([1, 1], [0.03, 0.04])
    ... except ratelab.RatelabError as error:
    ...     print(error)
    A curve has each maturity once. Remove the repeats.
    """


class InputError(RatelabError):
    """A file, a setting or an argument is wrong.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.ZeroCurve([1], [0.03]).discount("soon")
    Traceback (most recent call last):
    ratelab.core.errors.InputError: t must be a number of years, or a term such as '10Y' or '3M', not 'soon'.
    """


class UnsupportedData(RatelabError):
    """The data is sound, but too short, too narrow or of the wrong sign for this method.

    Catch it to pass over the histories that a method cannot handle, while a mistake still stops the program.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.backtest(ratelab.load_bundled().bills.window("2021"))
    Traceback (most recent call last):
    ratelab.core.errors.UnsupportedData: A backtest needs 33 dates, and the history has 21. Use a longer one.
    """


class UnfitSample(InputError, UnsupportedData):
    """The settings and the data do not suit each other, so either may be changed."""


class DownloadError(RatelabError):
    """A series could not be downloaded."""


class RatelabWarning(UserWarning):
    """A result was computed as asked, but should not be taken at face value.

    It is the base of all of ratelab's warnings, so one filter of Python's module `warnings` governs them all.

    Examples
    --------
    >>> import ratelab, warnings
    >>> with warnings.catch_warnings(record=True, action="always", category=ratelab.RatelabWarning) as caught:
    ...     curve = ratelab.smith_wilson([1, 5, 10, 20], [0.33] * 4, ufr=0.055, units="decimal")
    >>> print(str(caught[0].message).split(". ")[0])
    Smith-Wilson zero rates stray 320 bp from the quotes between 10 and 20 years
    """


class SlipWarning(RatelabWarning):
    """A quote or an argument looks like a slip: a typing error, or the wrong units.

    `ratelab.screen` gives the rules for quotes. To make every suspected slip an error, as the commands' `--strict`
    does, call `warnings.simplefilter("error", ratelab.SlipWarning)`.

    Notes
    -----
    In Python every rate is a decimal a year, so 4.5% is 0.045. An argument outside its usual range gets this warning,
    and one that no market has is refused:

    - A curve's rate, a strike or a coupon is usually from -5% to 25%, and is refused from 150%.
    - A shift is usually from -20% to 20%, and is refused from 150%.
    - A normal volatility, such as Hull-White's sigma, is usually up to 500 basis points, and is refused from 2,000.
    - A Black volatility is usually from 2% to 500%, and is refused from 1,000%.

    The same warning is given for a short-rate model's rate, level or sigma when it prices, and for a series that an
    estimator is given. On a curve above 10% the usual range grows in proportion, so a strike of 45% passes on a curve
    at 40%. Say what a high curve's own rates are in, as in `ZeroCurve([1, 10], [45, 30], units="percent")`.

    A rate under 0.25% that is given in percent cannot be told from a decimal, and passes.

    Examples
    --------
    >>> import ratelab, warnings
    >>> with warnings.catch_warnings(record=True, action="always", category=ratelab.SlipWarning) as caught:
    ...     curve = ratelab.ZeroCurve([1, 10], [0.3, 0.9])
    >>> print(str(caught[0].message).split(". ")[0])
    A curve's rate is taken in decimals, so 0.9 means 90%
    """


class UnitsWarning(SlipWarning):
    """An argument looks like percent for a decimal, or the reverse."""


def warn(message: str, category: type[RatelabWarning] = RatelabWarning) -> None:
    """A warning that points at the caller's line, outside ratelab."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("ratelab."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def note(message: str) -> None:
    """What a command tells its user along the way. In Python it goes to the logger "ratelab", at the level INFO."""
    logging.getLogger("ratelab").info(message)
