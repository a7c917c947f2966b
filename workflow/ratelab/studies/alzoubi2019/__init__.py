"""H. A. Al-Zoubi (2019), Bond and option prices with permanent shocks.

The evidence for the settings that config.yaml calls inferred:

- `unit_root_lags`: with a constant and a trend, which the caption omits, they give Table 2's statistics. Its panels C
  and D are 1934-1962 and 1999-2013.
- `two_sided`: the sign and size of HZ's and MAVAS's betas. Footnote 12 says that the trends are one-sided.
- `iterate`, `rate_scale`, `times_state`, `weights`, `kernel` and `month_after_middle`: the estimates and J statistics
  of Tables 3 and 4. With `weights_of_ag`, AG's estimates are close, but not reproduced.
- `in_sample`: all 15 statistics of Table 5, within 4%. The horizon then sets only the test's lags.
- `block_shifts` and `block_means`: Table 6's estimates, each row for its own edges.
- `stale_vasicek_price`: Vasicek's RMSE in Table 7.

The mean error is outcome less forecast, although the paper defines it the other way round. Table 1's autocorrelations
are correlations of lagged pairs. Table 6's caption divides by m - 1, where the text has the correct m^2 - m. Table 7
takes monthly parameters as yearly ones, and follows Proposition 2.2 where its caption differs.

Table 7's prices all lie within 5% of each other, so HZ's less Vasicek's are scored too. The falls in bias have no
formula in the paper. For bonds we take the mean price less the "true" one. For calls we take HZ2's rise over Vasicek,
as a share of the biases of 21% and 6% that the paper quotes from Phillips and Yu.
"""
