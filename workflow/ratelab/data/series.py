"""The FRED series of the US datasets. The Snakefile reads this, so it imports nothing."""

DAILY_MATURITIES = {
    "DGS1MO": 1 / 12,
    "DGS3MO": 0.25,
    "DGS6MO": 0.5,
    "DGS1": 1.0,
    "DGS2": 2.0,
    "DGS3": 3.0,
    "DGS5": 5.0,
    "DGS7": 7.0,
    "DGS10": 10.0,
    "DGS20": 20.0,
    "DGS30": 30.0,
}
MONTHLY_BILL = "TB3MS"
ALL_SERIES = [*DAILY_MATURITIES, MONTHLY_BILL]
