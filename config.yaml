# Every setting. Override one with --config, or several with --configfile. Rates are decimals a year
# and times are years, unless a comment says otherwise. A maturity may also be a label such as 3M or 10Y.
# "Inferred" marks what a paper does not state.

dataset: bundled  # bundled, fred, or a name of your own together with `file`
file: null  # your yield file, or a list of them
read: {}  # overrides for the reader's guesses, as in {units: percent, date_order: dmy}
book: null  # your positions or cash flows; it adds the part `risk`
swaptions: null  # your swaption volatilities; it adds the part `swaptions`, whose options are the section `gaussian`
data_dir: downloads  # the <SERIES>.csv files of the fred dataset; what it lacks is downloaded
seed: 0
days_per_job: 6000  # about how many dates one job of free curve fits takes; it changes no result

fred:
  api_url: https://api.stlouisfed.org/fred  # used where FRED_API_KEY is set
  csv_url: https://fred.stlouisfed.org/graph/fredgraph.csv
  timeout: 60  # seconds for one request
  attempts: 4
  pause: 0.5  # seconds before a request, times four for each retry

# Scenarios, for vandeventer2019 and for the part `scenarios`. Each measure gets this many paths.
scenarios:
  paths: 100000
  paths_per_job: 50000  # changes how the work is shared out, and no result

real_world:  # your own views in the real-world scenarios; null is the model's choice
  long_run_level: null  # of the shortest yield, as in 0.03 or 3%
  floor: null
  half_life: null  # of the level's distance from the long-run one
validation:  # the backtest of the scenarios' bands
  first_origin: null  # a date; null is up to 20 years before the history ends
  paths: 2000  # from each origin
  refit_quarters: 4  # how often the empirical model is fitted again

risk:  # of the `book`. Values are written as the flags of `ratelab risk` take them, as in 99.5% or 100bp
  # Your views under real_world do not apply to its value at risk.
  currency: null  # sets the sizes of the Basel shocks; null is the book's
  shock_sizes: null  # your own parallel, short and long
  shock_floor: null
  shocks: {}  # more, by name, as in {twist: "2Y:-50bp,10Y:50bp"}
  horizon: [1Y, 1D]
  level: null  # null is 99% for days, and otherwise 99.5%
  key_rates: null  # null is eleven, from 1M to 30Y
  paths: 100000
  read: {}  # overrides for the guesses about the book: sheet, units, date_order and encoding

forecast:  # today's forecast, which also takes the views under real_world
  horizons: [3, 6, 12, 24, 60]  # months, in whole quarters
  paths: 10000
premium:
  daily: false  # every date, and not only the month-ends
  later_start: null  # where the shorter sample and the real-time estimates begin; null is 1990, or the middle
components:
  period: null  # of a change: week, month or quarter; null is from each date to the next
  maturities: null  # null is those that are usually quoted

league:
  horizons: null  # in rows of the history; null is up to a year, as the data allows

# The parts `curves` and `hjm`, which use the whole history.
curves:
  cycle_years: 22  # the period of the sinusoidal speed
hjm:
  factors: 10  # the most to choose, or a list of quarters
  volatility: cubic  # or constant

trial:  # the papers' claims on your own history; null is chosen from the data
  studies: []  # to have in the report; naming a study as a target does the same
  start: null
  end: null
  split: null  # the last date to estimate from; verdicts then rest on the dates after it
  maturities: null  # for jha2025, moreno2018 and vandeventer2019
  maturity: null  # for wu2024 and alzoubi2019

# The replications, on bundled and fred. Move a study's dates and it is no longer scored; those you leave then follow.
jha2025:
  start: "1990-01-02"
  end: "2022-03-11"  # inferred: the printed curve is this day's
  gaps: zero  # inferred; or interpolate
  reverse_dates: true  # inferred: the ADF test saw the newest date first
  printed_curve: [1.22, 1.75, 1.91, 1.96, 2.01, 2.00, 2.45, 2.36]  # percent; used where the data lacks that day
  constant_start: {kappa: 0.1, theta: 0.03, sigma: 0.01}
  sinusoidal_start: {kappa: 0.3, amplitude: 0.2, omega: 6.283185307179586, theta: 0.03, sigma: 0.01}
  bounds: {kappa: [0.01, 5], amplitude: [0, 1], theta: [0.001, 0.2], sigma: [0.001, 0.05]}
  xatol: 0.001
  paths: 200
  dt: 0.05
  repeats: 20  # of the paper's noisy calibration, to measure its noise
  audit:
    stated_sinusoid: {kappa: 0.3068, amplitude: 0.2110, omega: 6.4407, theta: 0.0256, sigma: 0.0101}
    stated_gain: 0.02  # percentage points of RMSE
    periods: [22, 11, 44]  # the paper's cycle, then controls
    seeds: 300
    walks: 999

wu2024:
  first_year: 1962
  train_end: "2024-02-12"  # inferred: the last day in the sums. The data run a day further
  test_start: "2024-02-13"
  test_end: "2024-03-22"  # inferred
  stated_test_end: "2024-04-13"
  forecast_origin: "2024-04-29"
  estimation_dt: 0.1  # inferred: the step that one weekday counts as
  forecast_dt: 1
  short_sums: true  # inferred: the sums run over N - 3 pairs, and divide by N - 1
  table_4_windows: [[2009, 2019], [1985, 1995], [1972, 2024], [2023, 2024]]
  stated_estimates: [0.102, 5.07, 0.232]  # a, b and sigma of section 6.3, in percent; only the audit uses them
  paths: 1000
  path_days: 500  # inferred: the length of each bootstrap path
  illustration: {speeds: [0.3, 0.01], b: 3, r0: 5, sigma: 0.3}  # Figure 1, in percent
  audit:
    windows: [290, 2520]  # trading days
    horizons: [1, 21, 42]

moreno2018:
  start: "2001-07-31"
  end: "2016-06-20"
  periods:
    A: ["2004-08-03", "2005-08-02"]
    B: ["2006-08-02", "2007-07-31"]
    C: ["2015-06-19", "2016-06-20"]
  period_days: 251  # the last so many of each period
  horizons: [1, 5, 21]  # trading days
  # All inferred from here to the audit: about 330 settings were tried against the paper's numbers. Rates are decimals.
  level_band: 0.01  # how far alpha or beta1 may lie from the day's 30-year yield
  bounds:  # the largest change in a day; alpha, beta1 and variance (sigma squared) may have one too
    fourier: {sigma: 0.01, a1_x: 0.01, a1_y: 0.01, kappa: 0.01, omega: 0.01}
    nelson-siegel: {beta2: 0.01, beta3: 0.01, decay: 0.005}
    vasicek: {sigma: 0.01, kappa: 0.01}
  kappa_range: [0.1, 1]
  start_shapes:
    fourier: {kappa: 0.25, omega: 1.2}
    nelson-siegel: {decay: 0.85}
    vasicek: {kappa: 0.25}
  start_coefficients: {sigma: 0.02, a1_x: 0, a1_y: 0, beta2: -0.02, beta3: -0.03}
  first_day_looseness: 10  # factor on the first day's bounds and band
  days_per_year: 260
  calendar_phase: true  # false restarts the cycle's clock each day
  parameter_forecast: var-of-changes  # or ar-of-levels, which the paper states
  test_variance: short  # Diebold-Mariano with h - 2 uncentred lags; or standard
  audit:
    looseness: [0.1, 0.3, 0.7, 1, 1.5, 3, 10]  # factors on all bounds
    draws: 40  # sets of bounds, each drawn from half to twice ours
    draws_per_job: 40  # changes no result

alzoubi2019:
  start: "1934-01-01"
  end: "2013-11-30"
  middle_period: ["1963-01-01", "1998-12-31"]
  unit_root_lags: [20, 15, 14, 10]  # inferred, for panels A to D
  two_sided: true  # inferred: the HP trends use later data, and MAVAS averages the next 60 months
  iterate: false  # true repeats the replication's last GMM step until it settles
  jackknife_blocks: 2
  procedure:  # all inferred from the published numbers, and used by the replication alone
    rate_scale: 100  # GMM runs on percent; 1 is decimals
    times_state: true  # every moment is multiplied by the rate, or by the cycle
    weights: [identity, residual]  # the steps before the last, which inverts the long-run covariance
    weights_of_ag: [identity]
    kernel: bartlett  # the paper states parzen, with 2 lags
    kernel_lags: 1
    month_after_middle: true  # Table 3 includes the change out of its last month
    in_sample: true  # Table 5 tests one-month residuals; false holds out the months from forecast_start
    # Months by which a jackknife block ends late, and the next one starts late.
    block_shifts: {CP: [3, 1], AG: [2, 1], CKLS: [2, 0], CIR: [2, 1], Vasicek: [2, 1], HZ1: [3, 1], HZ2: [3, 1]}
    block_means: [CP, CKLS]  # for these, Table 6 has the blocks' mean in place of the jackknife
    stale_vasicek_price: true  # Table 7 sets Vasicek's price against the next month's
  forecast_start: "2003-12-01"
  horizons: [1, 6, 24]  # months
  option: {maturity: 3, expiry: 1, strike: 90}  # per 100 of face value
  audit:
    placebo_walks: 200
    stated_estimates:  # the GMM rows of Table 7, for one month
      Vasicek: {alpha: 0.00061, beta: -0.0102, sigma2: 0.000009}
      HZ1: {beta: -0.03851, sigma2: 0.00001}
      HZ2: {beta: -0.06014, sigma2: 0.00001}

vandeventer2019:
  start: "1962-01-02"
  end: "2018-12-31"
  curve_date: "2019-04-15"  # or the last date before it
  late_regime_starts: ["2018-04-02", "2018-10-16"]  # where the paper gains maturities that we lack
  factor_quarters: [2, 40, 12, 28, 4, 20, 8, 6, 120, 80]
  newey_west_lags: 91
  long_end: straight  # inferred: f'(T) = f''(T) = 0; or smoothest, the library's own
  japan_file: null  # the Ministry of Finance's jgbcme_all.csv, for the paper's four figures on Japan
  audit:
    split: "2005-12-31"  # fit to here, and test on what follows
    paths: 2000  # for each variant of the floor and the cap
