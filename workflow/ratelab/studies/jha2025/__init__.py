"""A. K. Jha (2025), A Sinusoidal Hull-White Model for Interest Rate Dynamics.

The evidence for the settings that config.yaml calls inferred:

- `end`: that day's curve is the printed one, and the sample then has Table 1's 8,055 days. The paper says December.
- `reverse_dates`: Table 2's p-values appear only with the newest date first. In date order the 1-year's is 0.190, where
  the paper has 0.897.
- `gaps`: zeros in the 20- and 30-year gaps give Table 2's 0.589 and 0.568, and Table 1's reversed 30-year pair.
- `sinusoidal_start`: the paper names both 2 pi and 0.00078 for omega, and ends at 6.44.
- Each maturity and evaluation has new random numbers, since the paper's errors jump from one maturity to the next.

As in the paper, par yields count as zero rates, and the 1-year yield as the short rate. On the bundled data, Tables 1
and 2 are not scored, and Tables 3 to 5 use the paper's printed curve.
"""
