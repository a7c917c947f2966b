"""Every public function, with each argument in turn given as a user might: it works, or names the mistake."""

import dataclasses

import numpy as np
import pandas as pd
import pytest

import ratelab as rl
from tests.public_calls import CALLS, RATES

pytestmark = pytest.mark.filterwarnings("ignore::ratelab.RatelabWarning", "error::RuntimeWarning")


def same_values(value):
    """Other ways to write one argument."""
    if isinstance(value, np.ndarray):
        whole = [value.astype(int)] * bool((value == value.round()).all())
        return [
            value.tolist(),
            tuple(value),
            pd.Series(value, 10 + np.arange(len(value))),
            pd.Series(value, dtype="Float64"),
            *whole,
        ]
    if isinstance(value, int | float):
        return [float(value), np.float64(value), *[int(value), np.int32(value)] * (value == int(value))]
    return []


def odd_values(value):
    random = np.random.default_rng(0)
    odd = [np.nan, np.inf, -1, 0, 2.5, [], [1, 2], "3M", None]
    if isinstance(value, np.ndarray):
        holed = np.where(np.arange(len(value)) == random.integers(len(value)), np.nan, value)
        odd += [
            holed,
            pd.Series(holed, dtype="Float64"),
            random.permutation(value),
            value[:, None],
            value[:1],
            0 * value,
            -value,
        ]
    return odd


def numbers(result):
    parts = vars(result).values() if dataclasses.is_dataclass(result) else [result]
    return np.concatenate([np.ravel(np.asarray(part, float)) for part in parts if not isinstance(part, str | None)])


def faults(name):
    call, arguments = CALLS[name]
    expected = numbers(call(**arguments))
    for key, value in arguments.items():
        for same, other in [*((True, v) for v in same_values(value)), *((False, v) for v in odd_values(value))]:
            where = f"{key}={' '.join(repr(other).split())[:30]}"
            try:
                found = numbers(call(**{**arguments, key: other}))
            except Exception as error:
                if same or not isinstance(error, rl.RatelabError):
                    yield f"{where}: {type(error).__name__}: {str(error)[:80]}"
                continue
            if same and not np.array_equal(found, expected):
                yield f"{where}: another answer"
            elif not np.isfinite(found).all() and name != "Swaption":  # A price may have no volatility, with a warning.
                yield f"{where}: not finite"


@pytest.mark.slow
@pytest.mark.parametrize("name", CALLS)
def test_it_works_or_names_the_mistake(name):
    found = list(faults(name))
    assert not found, "\n".join(found)


@pytest.mark.parametrize("test", [rl.adf, rl.weighted_symmetric])
def test_unit_root_tests_refuse_a_singular_regression(test):
    for values, options, words in [
        (RATES, {"lags": 60}, "at most"),
        (np.repeat([0.01, 0.02], 40), {}, "pegged"),
        (np.tile([0.01, 0.02], 40), {"lags": 1}, "singular"),
        (np.append(np.zeros(60), RATES[:6]), {"lags": 10}, "singular"),
    ]:
        with pytest.raises(rl.InputError, match=words):
            test(values, **options)


def test_gmm_refuses_what_is_not_identified():
    for factor in (1, 0.3):
        with pytest.raises(rl.InputError, match="condition 2 repeats"):
            rl.gmm(lambda mean, factor=factor: np.outer(RATES - mean, [1, factor]), {"mean": 0.1})
    with pytest.raises(rl.UnsupportedData, match="do not tell b"):
        rl.gmm(lambda p: np.column_stack([RATES - p.sum(), RATES**2 - p.sum() ** 2, RATES**3]), {"a": 0.01, "b": 0.02})
