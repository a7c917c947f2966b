"""L. Wu (2024), Forecasting US Interest Rates Using Vasicek Model.

Rates are in percent, on weekdays, with holidays carried forward. The windows run from each start year to the end, or
roll with first and last years ten apart. Those with a positive speed are ranked by their test RMSE. On the bundled data
every date moves back eight years, so nothing is scored.

The evidence for the settings that config.yaml calls inferred:

- `short_sums`: a, b and sigma for 2023-2024 are then 0.1025, 5.0700 and 0.2318, against the published 0.102, 5.070 and
  0.232, and every estimate in Tables 1 to 4 is reproduced.
- `estimation_dt`: the speeds and volatilities.
- `train_end`: the long-run means, which move with the last day.
- `test_end`: Table 4's RMSEs, of which three are only close, within 2.2%. The thesis states 2024-04-13.
- `path_days`: the interval of 5.165 to 5.208. Paths as long as the window give 5.154 to 5.213.
"""
