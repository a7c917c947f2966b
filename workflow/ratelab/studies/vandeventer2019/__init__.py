"""D. R. van Deventer (2019), A 10 Factor Heath, Jarrow and Morton Stochastic Volatility Model.

The evidence for what was inferred, beside that in shapes.py:

- `long_end`: f'(T) = f''(T) = 0 gives all twelve eigenvalues of Table VI within 2.9%, and no negative forward, where
  the smoothest curves have 139. The model's fit gets a little worse, as the table audit_long_end shows.
- A 91-day change is f[k-1] on the next trading day 91 days on, less f[k]. That gives 9,349 complete rows, against the
  published 9,344.
- Table II's skew test is the joint test of skewness and kurtosis. It underflows in exactly the five cells that the
  paper leaves blank.
- Table V's first forward runs from day 91 to 182, as in Exhibit VI. The spot rate before it is zero on 19 days, and the
  table has no zero.

The paper makes the volatility's slope zero at its cap. Figures 3 and 4 show that too, but it explains neither published
R-squared, and the simulations use the library's cap. The bundled data ends in 2017, so nothing is scored on it.
"""
