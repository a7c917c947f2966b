"""The charts of a book's page."""

from typing import TYPE_CHECKING

import numpy as np

from ratelab.exhibits.plots import panels
from ratelab.exhibits.types import Chart
from ratelab.risk.amounts import GAIN, LOSS, colours, money_axis, with_room
from ratelab.risk.estimates import PROSE, VarEstimate
from ratelab.risk.result import BookRisk

if TYPE_CHECKING:
    from matplotlib.figure import Figure

WIDTH = 9.0


def charts(risk: BookRisk) -> dict[str, Chart]:
    found = {"ladder": _ladder(risk), "key_rates": _key_rates(risk), "shocks": _shocks(risk), "curve": _curve(risk)}
    for number, estimate in enumerate(risk.estimates):
        found[f"losses_{number}"] = _losses(risk, estimate)
        if estimate.breaches:
            found[f"backtest_{number}"] = _backtest(risk, estimate)
    return found


def _ladder(risk: BookRisk) -> Chart:
    flows = risk.cash_flows
    step, unit = (0.25, "quarter") if flows["time"].max() <= 3 else (1.0, "year")
    # By the calendar, so that a payment in exactly ten years is in the tenth.
    periods = np.maximum(np.ceil(flows["time"] * 365 / 365.25 / step - 0.01), 1)
    amounts = flows["amount"].groupby(periods * step).sum()

    def draw(figure: "Figure") -> None:
        (axes,) = panels(figure)
        axes.bar(amounts.index - step / 2, amounts, 0.85 * step, color=colours(amounts))
        axes.set(xlabel="Years from the curve's date", xlim=(0, None))
        money_axis(axes.yaxis, "Net amount", risk.currency, risk.money)

    return Chart(f"Net cash flows in each {unit}", draw, (WIDTH, 3.2))


def _key_rates(risk: BookRisk) -> Chart:
    def draw(figure: "Figure") -> None:
        risk.plot(panels(figure)[0])

    return Chart("The gain when each key rate falls by 1 bp", draw, (WIDTH, 3.2))


def _shocks(risk: BookRisk) -> Chart:
    changes = risk.shocks.set_index("shock")["change"]
    labels = [PROSE.label(name)[:40].replace("$", r"\$") for name in changes.index]

    def draw(figure: "Figure") -> None:
        (axes,) = panels(figure)
        bars = axes.barh(range(len(labels)), changes, color=colours(changes), tick_label=labels)
        axes.invert_yaxis()
        with_room(axes, x=0.15)
        label = money_axis(axes.xaxis, "Change in value", risk.currency, risk.money)
        axes.bar_label(bars, fmt=label, fontsize=8, padding=3)

    return Chart("The change in value under each shock", draw, (WIDTH, 1.2 + 0.28 * min(len(labels), 100)))


def _curve(risk: BookRisk) -> Chart:
    years = risk.shifts.index.to_numpy()
    today, worst = risk.curve.zero_yield(years), risk.worst_shock

    def draw(figure: "Figure") -> None:
        (axes,) = panels(figure)
        axes.plot(years, 100 * today, label=f"{risk.date:%Y-%m-%d}")
        axes.plot(years, 100 * (today + risk.shifts[worst]), label="Under the worst shock")
        for name, replay in risk.replays.items():
            shifts = np.interp(years, replay.shifts.index, replay.shifts)
            axes.plot(years, 100 * (today + shifts), ls="--", label=f"Replayed: {PROSE.label(name).lower()}")
        if risk.curve.longest < years[-1] - 0.1:
            axes.axvspan(risk.curve.longest, years[-1], color="0.93", zorder=0, label="Past the last quote")
        axes.set(xlabel="Maturity (years)", ylabel="Zero rate (%)")
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))

    return Chart("The curve that values the book", draw, (WIDTH, 3.2))


def _losses(risk: BookRisk, estimate: VarEstimate) -> Chart:
    losses, tail = estimate.losses, estimate.tail
    marks = {"VaR": tail.var, "Expected shortfall": tail.expected_shortfall}
    if estimate.horizon.years == 1:
        marks |= {PROSE.label(name): -each.change for name, each in risk.replays.items() if name != "worst_month"}
    span = losses.quantile(0.0005), max(losses.quantile(0.9995), tail.expected_shortfall)

    def draw(figure: "Figure") -> None:
        (axes,) = panels(figure)
        axes.hist(losses.values, 60, range=span, weights=100 * losses.counts / losses.counts.sum(), color="0.75")
        for number, (label, loss) in enumerate(marks.items()):
            axes.axvline(loss, color=f"C{number}", ls="-" if number < 2 else "--", label=f"{label}: {risk.money(loss)}")
        axes.set(ylabel="Share of outcomes (%)")
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
        money_axis(axes.xaxis, "Loss", risk.currency, risk.money)

    return Chart(f"The losses behind the {estimate.horizon} VaR", draw, (WIDTH, 3.0))


def _backtest(risk: BookRisk, estimate: VarEstimate) -> Chart:
    assert estimate.breaches
    record, dates = estimate.breaches.record, estimate.breaches.dates

    def draw(figure: "Figure") -> None:
        (axes,) = panels(figure)
        size = 4.0 if len(record) < 500 else 1.2
        axes.plot(record["loss"], ".", color="0.6", ms=size, label="The loss that followed")
        axes.plot(record["var"], color=GAIN, lw=0.9, label="VaR, as known then")
        axes.plot(record["loss"][dates], "o", color=LOSS, ms=size + 1.5, label=f"Breaches: {len(dates):,}")
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
        money_axis(axes.yaxis, "Loss", risk.currency, risk.money)

    return Chart(f"Backtest of the {estimate.horizon} VaR", draw, (WIDTH, 3.0))
