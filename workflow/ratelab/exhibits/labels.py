"""Short names for dates and maturities."""

from collections.abc import Iterable

import pandas as pd


def date_span(dates: pd.Index) -> str:
    return f"{dates[0]:%Y-%m-%d} to {dates[-1]:%Y-%m-%d}"


def maturity_label(years: float) -> str:
    """A short name such as 90D, 3M or 10Y."""
    whole_days = abs(years * 365 - round(years * 365)) < 0.01 and abs(years * 24 - round(years * 24)) > 0.005
    if years < 0.075 or (years < 1 and whole_days):
        return f"{years * 365:.3g}D"
    return f"{years * 12:.3g}M" if years < 1 else f"{years:.4g}Y"


def maturity_labels(maturities: Iterable[float]) -> str:
    """A few maturities by name, or the range of many."""
    labels = list(map(maturity_label, maturities))
    return ", ".join(labels) if len(labels) <= 6 else f"{len(labels)} maturities from {labels[0]} to {labels[-1]}"


def kind_label(kind: str, coupons_per_year: int) -> str:
    """A history's kind of rate in words, in the plural."""
    coupons = "one coupon" if coupons_per_year == 1 else f"{coupons_per_year} coupons"
    words = {"zero": "continuously compounded zero yields", "discount": "bank-discount rates"}
    return words.get(kind, f"par yields with {coupons} a year")
