"""Fit the real-world model to a history."""

from ratelab.core.arrays import finite_number
from ratelab.core.terms import in_years
from ratelab.core.units import check_decimals
from ratelab.curves.days import require_history
from ratelab.data.history import YieldHistory
from ratelab.real_world.model import RealWorldModel, RealWorldOptions


def fit_real_world(
    history: YieldHistory,
    *,
    long_run_level: float | None = None,
    floor: float | None = None,
    half_life: float | str | None = None,
) -> RealWorldModel:
    """Fit a model of where yields may really go, for the measurement of risk.

    The model starts from the last curve that is quoted whole. `ratelab.RealWorldModel` has its equation.

    Parameters
    ----------
    history
        A `ratelab.YieldHistory` of 25 months or more. With fewer than 10 years there is a warning. Suspect quotes are
        left out.
    long_run_level
        Your own view of where the shortest yield is pulled to, in decimals a year. The whole long-run curve shifts with
        it. Set it where the past is no guide, as after a long fall in inflation.
    floor
        A firm floor under every yield, in decimals a year. By default the floor is estimated, and may sink.
    half_life
        The time in which half of a gap to the long-run level closes, in years or as a label. The level then reverts at
        this pace from the first quarter. By default it takes about 20 years.

    Returns
    -------
    A `ratelab.RealWorldModel`.

    Notes
    -----
    The state is up to ten flat forward rates between 3 months and 30 years, as far as they are quoted. They are read
    from each month-end's maximum-smoothness curve, and the estimates come from their overlapping 3-month moves:

    - The long-run curve is the history's mean, with weights that halve every 20 years. The recent mean has weights that
      halve every 2 years.
    - The covariance of the shocks has the same 20-year weights. The volatility starts near that of the last years, with
      the 2-year weights, and fades to the history's.
    - The floor is just under zero, or just under the lowest forward rate seen. One past month can take it at most 25
      basis points below zero and below all other months.

    The speeds and the other constants are not estimated. They are one set for all countries, and were chosen with the
    whole US and Japanese histories in view, so a backtest on either is in sample. `ratelab.validate` shows how the
    bands held on your own history. They are too narrow after a break that the past gave no sign of.

    A kink between two close quotes can swing the smooth curve beside them. That adds to the volatility of the longest
    yields, and fades with the weights.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2006", "2016")
    >>> ratelab.fit_real_world(history, long_run_level=0.03, floor=-0.005, half_life="5Y")
    Real-world model of 10 forwards to 30 years, fitted to 2006-01-31 to 2016-12-30. The shortest yield
    is pulled to 3.00%, and half way in 5 years. The floor is -0.50%. It gives real-world scenarios from
    the curve of 2016-12-30.
    """
    today = require_history(history).rates.iloc[-1].max()
    for name, rate in {"long_run_level": long_run_level, "floor": floor}.items():
        if rate is not None:
            check_decimals(finite_number(rate, name), name, level=today, refuse=False)
    options = RealWorldOptions(long_run_level=long_run_level, floor=floor, half_life=in_years(half_life, "half_life"))
    return RealWorldModel.fit(history, options)
