import numpy as np
import pandas as pd
import pytest

from ratelab.core.errors import InputError
from ratelab.core.terms import in_years


@pytest.mark.parametrize(
    ("label", "years"),
    [
        ("10Y", 10),
        (" 3m", 0.25),
        ("1M", 1 / 12),
        ("2W", 14 / 365),
        ("30D", 30 / 365),
        ("1Y6M", 1.5),
        ("10 Yr", 10),
        ("6 months", 0.5),
        ("1.5Y", 1.5),
        ("0.5", 0.5),
    ],
)
def test_a_label_gives_its_years(label, years):
    assert in_years(label, "maturity") == pytest.approx(years, rel=1e-15)


def test_containers_keep_their_shape_and_labels():
    assert in_years([["1Y"], (0.5,)], "expiry") == [[1], [0.5]]
    np.testing.assert_array_equal(in_years(np.array([["6M", "2Y"]]), "expiry"), [[0.5, 2]])
    pd.testing.assert_series_equal(in_years(pd.Series(["6M", 2], [7, 3]), "expiry"), pd.Series([0.5, 2], [7, 3]))
    pd.testing.assert_index_equal(in_years(pd.Index(["6M"], name="tenor"), "tenor"), pd.Index([0.5], name="tenor"))


@pytest.mark.parametrize("values", [None, 2.0, np.arange(3), range(3), pd.Series([1.0])])
def test_all_else_is_left_alone(values):
    assert in_years(values, "maturity") is values


@pytest.mark.parametrize("label", ["", "ten", "-1Y", "5Y10Y", "1Y6", "2024-01-31", "5%", "nan"])
def test_other_text_is_refused_by_name(label):
    with pytest.raises(InputError, match="tenor must be a number of years"):
        in_years([1, label], "tenor")
