"""Charts of the outlook. The small ones open a report."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import pandas as pd

from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plots import broken, lines, panels
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import CARD_SIZE, Chart

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

PROSE = Prose("ratelab.forecast")
YEARS_BEFORE = 5
VARIANT_LABELS = {"later_start": "from {:%Y}", "bias_corrected": "bias corrected", "real_time": "real time"}


def fans_chart(quarterly: pd.DataFrame, history: YieldHistory, maturities: Sequence[float]) -> Chart:
    """A panel for each of `maturities`, from a forecast's `quarterly` table and the history up to it."""
    single, count = len(maturities) == 1, len(quarterly.index.unique("maturity"))

    def draw(figure: "Figure") -> None:
        all_axes = panels(figure, 1, len(maturities), sharey=True)
        for axes, maturity in zip(all_axes, maturities, strict=True):
            draw_forecast(axes, quarterly, history, maturity)
            axes.label_outer()
        if single:
            all_axes[0].set_title("")
        figure.legend(*all_axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3 if single else 5)

    if single:
        return Chart(
            f"Where the {maturity_label(maturities[0])} yield may go", draw, CARD_SIZE, note=PROSE("fans_note")
        )
    return Chart(
        f"Where yields may go: {len(maturities)} of the {count} maturities", draw, (9, 3.8), note=PROSE("fans_note")
    )


def draw_forecast(axes: "Axes", quarterly: pd.DataFrame, history: YieldHistory, maturity: float) -> None:
    bands, past = 100 * quarterly.loc[maturity], 100 * history.rates[maturity]
    today = past.index[-1]
    bands = bands.set_axis([today + pd.DateOffset(months=months) for months in bands.index])
    shown = past.loc[today - pd.DateOffset(years=YEARS_BEFORE) :]
    lines(axes, shown.to_frame("history"), "", color="k", lw=0.8)
    for low, high, alpha in ((5, 95, 0.18), (25, 75, 0.3)):
        band = bands[f"p{low}"], bands[f"p{high}"]
        axes.fill_between(bands.index, *band, color="C0", alpha=alpha, lw=0, label=f"{high - low}% band")
    axes.plot(bands["p50"], color="C0", label="median")
    axes.plot(bands["forward"], color="C1", ls="--", label="priced in")
    axes.set(title=f"{maturity_label(maturity)} yield", ylabel=f"{history.kind.capitalize()} yield (%)")


def premium_chart(premia: pd.DataFrame, years: int, later_start: pd.Timestamp | None = None) -> Chart:
    """One maturity's premium inside its range. Given the `later_start`, it is wide and shows each variant."""

    def draw(figure: "Figure") -> None:
        draw_premium(panels(figure)[0], premia, later_start)
        figure.legend(loc="outside lower center", ncols=5)

    if later_start is None:
        return Chart(f"The {years}-year term premium", draw, CARD_SIZE)
    return Chart(
        f"The {years}-year term premium, and how other choices move it", draw, (9, 4.2), note=PROSE("variants_note")
    )


def draw_premium(axes: "Axes", premia: pd.DataFrame, later_start: pd.Timestamp | None = None) -> None:
    percent = broken(100 * premia)
    axes.axhline(0, color="0.4", lw=0.7)
    lines(axes, percent[["premium"]].set_axis(["estimate"], axis=1), "Term premium (%)", color="k", lw=0.9, zorder=3)
    band = percent["low"], percent["high"]
    axes.fill_between(percent.index, *band, color="C0", alpha=0.3, lw=0, label="range of the variants")
    for number, (name, label) in enumerate(VARIANT_LABELS.items() if later_start else (), start=1):
        if percent[name].notna().any():
            axes.plot(percent[name], color=f"C{number}", lw=0.7, label=label.format(later_start))


def expectations_chart(premia: pd.DataFrame, years: int) -> Chart:
    def draw(figure: "Figure") -> None:
        names = {"yield": "fitted zero yield", "expected": "mean expected short rate", "premium": "term premium"}
        lines(panels(figure)[0], 100 * premia[list(names)].rename(columns=names), "Percent", lw=1)

    return Chart(
        f"The {years}-year yield, split into expectations and a premium", draw, (9, 4), note=PROSE("expectations_note")
    )
