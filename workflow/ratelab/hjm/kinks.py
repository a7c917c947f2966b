"""The warning that the smooth curve, and not the market, moved a history's long rates."""

from dataclasses import replace

from ratelab.core.errors import warn
from ratelab.curves.conventions import QUARTER
from ratelab.curves.flat_forwards import bootstrapped_zero_rates
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import maturity_label
from ratelab.hjm.dynamics import HJMDynamics

LARGEST_GAP = 0.01  # Between two zero rates that reprice the same quotes.


def warn_of_kinks(history: YieldHistory, curves: ForwardCurves, model: HJMDynamics) -> None:
    """Only the month-ends that the model was fitted to are looked at, since all dates would take as long as the fit."""
    ends = history.rates.groupby([history.dates.year, history.dates.month]).tail(1)
    used = ends[ends.index.strftime("%Y-%m-%d") >= model.fitted_to.partition(" ")[0]]
    plain = bootstrapped_zero_rates(replace(history, rates=used))
    gaps = (curves.zero_rates.reindex(plain.index) - plain).abs().loc[:, : QUARTER * model.quarters]
    if not gaps.max(axis=None) > LARGEST_GAP:
        return
    last = gaps.index[gaps.max(axis=1) > LARGEST_GAP / 2][-1]
    day, maturity = gaps.stack().idxmax()
    warn(
        f"On {day:%Y-%m-%d} a kink in the quotes bends the smooth curve, whose {maturity_label(maturity)} zero rate is "
        f"{1e4 * gaps.loc[day, maturity]:.0f} bp from a plain bootstrap's. The HJM model takes such swings for "
        "moves of the market, so its volatilities may be far too high. Compare a fit that starts after "
        f"{last:%Y-%m}."
    )
