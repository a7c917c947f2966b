"""Evidence on the published numbers that the replication does not give.

Ruled out for the numbers whose cause is unknown:

- MAVAS's p-value of beta in Table 3: the four ends of the average, also with 61 months or from the next month; 432 or
  433 months; other early weights; the latest 60 months.
- Vasicek's p-value of alpha in Table 4: five sequences of weights, which give 0.29 to 0.98.
- Two of AG's p-values in Table 4: four choices of early weights, and the standard errors that explain Table 3's. Rates
  in decimals would bring both inside the range, but the other models' digits say percent.
- HZ's calls above Vasicek's: the misprinted call price alone. Corrected, the paper has 1.0% and 1.3%.
- Seven differences of mean prices, and the fall of 62% in bias: the printed estimates, with and without the first term
  of B. The paper's HZ bonds are about 0.0005 cheaper than Proposition 2.2 makes them.

For AG's last digits: six other sets of moments; no lags, two lags and the Parzen kernel; decimals.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from ratelab.core.arrays import Array
from ratelab.core.errors import UnsupportedData
from ratelab.exhibits.types import labelled_values
from ratelab.short_rate.moments import DRIFT_POWERS
from ratelab.stats.unit_roots import weighted_symmetric
from ratelab.studies.alzoubi2019.audit import Audit
from ratelab.studies.alzoubi2019.estimation import (
    accuracy,
    all_parameters,
    by_model,
    drift_of,
    gmm_table,
    residuals,
)
from ratelab.studies.alzoubi2019.findings import PROSE
from ratelab.studies.alzoubi2019.prices import price_summary, printed_hz_price
from ratelab.studies.alzoubi2019.procedure import estimate, jackknifed
from ratelab.studies.alzoubi2019.replication import Replication, in_sample_tests, panels_of, usual_lags
from ratelab.studies.alzoubi2019.sample import AVERAGE_MONTHS, SMOOTHING, states
from ratelab.studies.alzoubi2019.tables import price_differences, text_numbers
from ratelab.studies.evidence import Contradiction, Departure, Evidence, Misprint, Range
from ratelab.studies.published import Cell, Published, cells, last_digit

VASICEK_CALL = ("table_7", "Vasicek, GMM | call_mean")
MEANT = {
    ("table_1", "A, level | rho_4"): "0.9611",
    ("table_1", "A, change | rho_3"): "-0.0757",
    ("table_1", "B, change | rho_3"): "-0.1193",
    ("table_3", "Vasicek | alpha"): "0.00105",
    ("table_3", "Vasicek | beta_p"): "0.6029",
    ("table_4", "MAVAS | sigma2"): "0.000009",
    ("table_6", "HZ1 | sigma2"): "0.000007",
    ("table_7", "HZ1, jackknife | sigma2"): "0.000007",
    VASICEK_CALL: "4.12295",
}
MEANT_FROM_PRINTED_DRIFTS = {("table_3", "AG | mape"): "4.4791", ("table_3", "CP | mape"): "4.449"}
# The statistics at which the paper's p-values pass 5% and 10%. Inferred from those p-values.
WS_CRITICAL = {0.05: -3.19, 0.1: -2.94}
EARLY_STEPS: tuple[list[str], ...] = ([], ["identity"], ["residual"], ["identity", "residual"])
PRICES = ["price_mean", "price_sd", "call_mean", "call_sd", "price_rmse"]
# Each table of estimates, with the sample that it was fitted on.
Fitted = dict[str, tuple[pd.DataFrame, pd.DataFrame]]


def evidence(published: Published, replication: Replication, audit: Audit) -> Iterator[Evidence]:
    fitted = {
        "table_3": (replication.middle, replication.middle_sample),
        "table_4": (replication.whole, replication.sample),
        "table_6": (replication.jackknife, replication.sample),
    }
    yield from (Misprint(cell, meant) for cell, meant in MEANT.items())
    yield from _text_against_tables(published, replication)
    yield from _implied_variances(published, replication, fitted)
    yield from _printed_drifts(published, replication, fitted)
    yield from _other_errors(replication, fitted)
    yield from _hz_prices(published, replication)
    yield from _unit_roots(published, replication)
    yield from _misplaced_pvalue(published, replication)
    yield _ag_errors(replication, fitted)
    yield _ag_weights(replication)
    yield _ends_of_average(replication)


def _text_against_tables(published: Published, replication: Replication) -> Iterator[Evidence]:
    prices = published.like("table_7", replication.prices)
    prices.loc[("Vasicek", "GMM"), "call_mean"] = float(MEANT[VASICEK_CALL])
    implied = text_numbers(prices, published.like("table_1", replication.statistics))
    for note, word in (("own_table_1", "panel"), ("misprinted_call", "call")):
        values = {("text_numbers", item): implied[item] for item in implied if word in item}
        yield Contradiction(PROSE(note), values, cause="misprint")


def _implied_variances(published: Published, replication: Replication, fitted: Fitted) -> Iterator[Evidence]:
    """sigma2 r^(2 gamma) is the variance of the error, so the rest of a row leaves sigma2 no freedom."""
    for (exhibit, (table, sample)), model in product(fitted.items(), ("CP", "CKLS")):
        row, rates = published.like(exhibit, table).loc[model], states(sample, model)[:-1]
        cell, shape = (exhibit, f"{model} | sigma2"), rates ** (2 * row["gamma"])
        if exhibit == "table_6":  # No condition ties these estimates together, so the bound is loose.
            implied = row["rmse"] ** 2 / shape.mean()
            yield Contradiction(PROSE("own_rmse"), {cell: implied / 2}, {cell: 2 * implied})
        else:
            weights = rates ** replication.settings["procedure"]["times_state"]
            squares = residuals(sample, model, drift_of(row, model)) ** 2
            yield Contradiction(PROSE("own_conditions"), {cell: weights @ squares / (weights @ shape)})


def _printed_drifts(published: Published, replication: Replication, fitted: Fitted) -> Iterator[Evidence]:
    values: dict[Cell, float] = {}
    low, high = {}, {}
    for exhibit, (table, sample) in fitted.items():
        printed = published.like(exhibit, table)
        # CP's theta2 in Table 4 is printed as 0.00000. It was used with the six decimals that Table 6 gives it.
        printed = printed.mask(printed == 0, table.round(6))
        drifts = {model: drift_of(row, model) for model, row in printed.iterrows()}
        errors = {model: accuracy(sample, model, drift) for model, drift in drifts.items()}
        values |= cells(exhibit, by_model(errors))
        if exhibit == "table_4":
            values |= cells("table_5", in_sample_tests(sample, drifts, replication.settings))
            cell, rates = (exhibit, "CP | me"), states(sample, "CP")[:-1]
            units = {term: last_digit(published.printed[exhibit, f"CP | {term}"]) for term in DRIFT_POWERS}
            play = sum(
                unit / 2 * np.mean(rates ** DRIFT_POWERS[term]) for term, unit in (units | {"theta2": 1e-6}).items()
            )
            low[cell], high[cell] = values[cell] - play, values[cell] + play
    for cell, meant in MEANT_FROM_PRINTED_DRIFTS.items():
        yield Misprint(cell, meant, PROSE("printed_drifts"), values[cell])
    yield Departure("method", PROSE("printed_drifts"), values)
    yield Range("setting", PROSE("rounded_drift"), low, high)


def _other_errors(replication: Replication, fitted: Fitted) -> Iterator[Evidence]:
    trailing: dict[Cell, float] = {}
    average = replication.sample["rate"].rolling(AVERAGE_MONTHS).mean()
    for exhibit in ("table_3", "table_4"):
        table, sample = fitted[exhibit]
        latest = sample.assign(MAVAS=average).dropna(subset="MAVAS")
        trailing |= cells(
            exhibit, by_model({"MAVAS": accuracy(latest, "MAVAS", drift_of(table.loc["MAVAS"], "MAVAS"))})
        )
    yield Departure("method", PROSE("trailing_average"), trailing)
    longer = pd.concat([replication.sample, pd.DataFrame({"rate": [0.0]})])
    errors = {model: residuals(longer, model, drift_of(replication.jackknife.loc[model], model)) for model in SMOOTHING}
    summary = {model: {"rmse": np.sqrt(np.mean(own**2)), "me": own.mean()} for model, own in errors.items()}
    yield Departure("method", PROSE("blank_month"), cells("table_6", by_model(summary)))


def _hz_prices(published: Published, replication: Replication) -> Iterator[Evidence]:
    prices = replication.prices.copy()
    for row in product(SMOOTHING, ("GMM", "jackknife")):
        params = published.like("table_7", prices).loc[row, ["beta", "sigma2"]]
        params["sigma2"] = published["table_7", f"{row[0]}, GMM | sigma2"]  # HZ1's jackknife row misprints it.
        summary = price_summary(replication.sample, row[0], params, replication.settings, hz_price=_half_of_b)
        prices.loc[row, PRICES] = [summary[name] for name in PRICES]

    def derived() -> dict[Cell, float]:
        text = labelled_values(text_numbers(prices, replication.statistics))
        return cells("text_numbers", text) | cells("table_7_differences", price_differences(prices))

    yield Departure("method", PROSE("half_of_b"), cells("table_7", prices[PRICES]) | derived())
    prices.loc[("Vasicek", "GMM"), "call_mean"] = published[VASICEK_CALL]
    yield Departure("method", PROSE("half_of_b_and_misprint"), derived())


def _half_of_b(rate: Array, trend: Array, maturity: float, beta: float, sigma2: float, q: float) -> Array:
    """The printed price without the first of the two terms of B, which all but cancel."""
    first_term = sigma2 / (2 * beta**2 * (1 + q)) * (maturity - np.expm1(beta * maturity) / beta)
    return np.asarray(printed_hz_price(rate, trend, maturity, beta, sigma2, q) * np.exp(-first_term))


def _unit_roots(published: Published, replication: Replication) -> Iterator[Evidence]:
    (first, second), statistics = WS_CRITICAL.items(), published.like("table_2", replication.unit_roots)["ws"]
    odds = logit(first[0]) + (statistics - first[1]) * (logit(second[0]) - logit(first[0])) / (second[1] - first[1])
    yield Departure("method", PROSE("logistic_pvalues"), cells("table_2", expit(odds).to_frame("ws_p")))
    low, high = {}, {}
    for panel, rates in panels_of(replication.sample["rate"], replication.settings).items():
        most = usual_lags(rates)
        found = [weighted_symmetric(rates, lags=lags, trend=True, walks=1).statistic for lags in range(most + 1)]
        low["table_2", f"{panel} | ws"], high["table_2", f"{panel} | ws"] = min(found), max(found)
    yield Range("setting", PROSE("ws_lags"), low, high)


def _misplaced_pvalue(published: Published, replication: Replication) -> Iterator[Evidence]:
    beta, sigma2 = (("table_4", f"Vasicek | {name}_p") for name in ("beta", "sigma2"))
    ours = replication.whole.loc["Vasicek", "beta_p"]
    if np.isclose(ours, published[sigma2], rtol=1e-3):
        yield Contradiction(PROSE("misplaced_pvalue"), {beta: published[sigma2]}, cause="misprint")
        yield Departure("method", PROSE("misplaced_pvalue"), {sigma2: ours})


def _ag_errors(replication: Replication, fitted: Fitted) -> Departure:
    values: dict[Cell, float] = {}
    for exhibit in ("table_3", "table_4"):
        sample = fitted[exhibit][1]
        fit = estimate(sample, "AG", replication.settings, renew=False)
        values |= cells(exhibit, gmm_table(sample, {"AG": fit}).filter(like="_p"))
    return Departure("method", PROSE("ag_errors"), values)


def _ag_weights(replication: Replication) -> Range:
    """For AG alone: the other models' digits settle their steps."""
    sample, middle, found = replication.sample, replication.middle_sample, []
    for steps in EARLY_STEPS:
        procedure = replication.settings["procedure"] | {"weights_of_ag": steps}
        settings = {**replication.settings, "procedure": procedure}
        try:
            corrected = jackknifed(sample, "AG", settings)
            tables = {
                "table_3": gmm_table(middle, {"AG": estimate(middle, "AG", settings)}),
                "table_4": gmm_table(sample, {"AG": estimate(sample, "AG", settings)}),
                "table_6": by_model({"AG": all_parameters(corrected, "AG") | accuracy(sample, "AG", corrected)}),
            }
        except UnsupportedData:
            continue
        found.append({cell: value for name, table in tables.items() for cell, value in cells(name, table).items()})
    return _spanned(PROSE("ag_weights"), found)


def _ends_of_average(replication: Replication) -> Range:
    """The coming average runs out of months at a sample's end. Table 4 ends near zero, so only Table 3 feels it."""
    middle, found = replication.middle_sample, []
    months = pd.api.indexers.FixedForwardWindowIndexer(window_size=AVERAGE_MONTHS)
    shortened = middle["rate"].rolling(months, min_periods=1)
    for average in (
        shortened.mean(),
        shortened.sum() / AVERAGE_MONTHS,
        middle["rate"].rolling(months, min_periods=min(AVERAGE_MONTHS, len(middle))).mean().ffill(),
        replication.sample["rate"].rolling(months, min_periods=1).mean(),
    ):
        sample = middle.assign(MAVAS=average)
        try:
            fit = estimate(sample, "MAVAS", replication.settings)
        except UnsupportedData:
            continue
        found.append(cells("table_3", gmm_table(sample, {"MAVAS": fit})))
    return _spanned(PROSE("ends_of_average"), found)


def _spanned(note: str, found: list[dict[Cell, float]]) -> Range:
    values = pd.DataFrame(found)
    return Range("setting", note, values.min().to_dict(), values.max().to_dict())
