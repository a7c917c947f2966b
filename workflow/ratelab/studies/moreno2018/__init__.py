"""M. Moreno, A. Novales and F. Platania (2018), A term structure model under cyclical fluctuations.

Each day's level starts at the 30-year yield, and the other parameters at the day before's. The Fourier and Vasicek
models take the 1-month yield as the short rate, are fitted to the other ten, and forecast it by one Euler step. Where
a dataset lacks the 30-year yield of 2002 to 2006, the 20-year stands in for it.

The paper states only that daily changes are bounded, and that the level starts at the 30-year yield. It gives no range
for kappa, no origin or unit of time, and no variance for its test. config.yaml has what was inferred for each.

The daily fits are in calibrations/moreno2018/, where an amplitude includes that day's phase. Each drawn set of bounds,
with all its numbers, is a row of calibrations/moreno2018_bounds/numbers.csv.
"""
