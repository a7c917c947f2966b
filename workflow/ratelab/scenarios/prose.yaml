martingale: >
  The martingale test {{ {"passed": "passes", "failed": "FAILS", "inconclusive": "is inconclusive"}[test.verdict] }}:
  {% set measured = test.worst_error < 1000 or test.worst_score %}
  over {{ test.prices | f(",") }} prices,
  {% if measured and test.paths_needed == test.fewest_paths %}the largest miss is {{ test.worst_miss | f(".2%") }}.
  {% else %}
  {% if measured %}the mean discounted value is at most {{ test.worst_score | f(".2f") }} standard errors from today's
  price, and the limit is {{ test.limit | f("g") }}.{% else %}the paths give no standard error.{% endif %}
  The largest miss is {{ test.worst_miss | f(".2%") }}.
  {% endif %}
  {% if test.paths_needed == test.fewest_paths %}
  But the paths are too few for their standard errors to be trusted. Use {{ test.fewest_paths | f(",") }} paths or more.
  {% elif test.verdict == "inconclusive" %}
  But a pass needs every standard error within {{ precision | f(".0%") }} of its price
  {%- if measured %}, and the largest is {{ test.worst_error | f(".1%") }}{% endif %}.
  {% if test.precise_years %}They are that small only up to year {{ test.precise_years | f(".4g") }}, so this many paths can test
  a horizon of about that length.{% endif %}
  {% if test.paths_needed > most_paths %}No run has enough paths to test the whole set. Shorten the horizon or the maturities.
  {% else %}To test the whole set, try about {{ test.paths_needed | f(",") }} paths. That is a rough figure: at long horizons prices are
  so skewed that they can need several times as many.{% endif %}
  {% elif test.verdict == "failed" %}
  Do not price with these paths. A real fault grows with more paths, and chance does not repeat with another seed.
  {% endif %}
tails: >
  After {{ years | f("g") }} years, the 1st, 50th and 99th percentiles are
  {% for label, row in rows %}{{ row.p1 | f(".1%") }}, {{ row.p50 | f(".1%") }} and {{ row.p99 | f(".1%") }}
  for the {{ label }} yield{{ "." if loop.last else ";" }} {% endfor %}
implausible: >
  The tails are not plausible:
  {% for excess, label in found %}the {{ {1: "1st percentile", 50: "median", 99: "99th percentile"}[excess.percentile] }}
  of the {{ label }} yield reaches {{ excess.rate | f(".1%") }} in year {{ excess.years | f("g") }}, past the limit of
  {{ excess.limit | f(".1%") }}{{ "." if loop.last else ";" }} {% endfor %}
  {{ remedy }}
own_backtest: >
  Fitted in real time, the {{ measure }} 90% bands held
  {% for row in rows %}{{ row.coverage_90 | f(".0%") }}{{ " of outcomes" if loop.first }} at {{ row.horizon_months }}
  months{{ "," if not loop.last else "." }} {% endfor %}
  At those horizons their CRPS was {{ rows | map(attribute="crps_ratio") | map("f", ".2f") | join(", ") }} times a Gaussian random walk's.
saved_backtest: >
  This set was not backtested. What follows is the saved model's record on the history that it was fitted to, and it
  says nothing about another market.
limits: >
  The limits of plausibility, for every yield at every time, are a 1st percentile above {{ limits[1] | f(".1%") }}, a
  median below {{ limits[50] | f(".1%") }} and a 99th percentile below {{ limits[99] | f(".1%") }}.
narrow_bands: >
  In the backtest on {{ "this history" if own else "the saved model's history" }}, the 90% bands held only {{ row.coverage_90 | f(".0%") }} of outcomes at
  {{ row.horizon_months }} months. Take the set's bands as too narrow.
purpose: >
  {% if measure == "risk-neutral" %}These paths are for valuation. Their drift makes today's prices fair, and they are no forecast.
  {% else %}These paths describe where yields may go. Their discount factors do not give market prices.{% endif %}
second_model: >
  {{ folder }}/model.json is an input, so it stays as it was. This set's model, with its new curve or settings, is {{ name }}.
stray_csv: >
  {{ folder }}/scenarios.csv is not part of the new set, and was left as it is.
past_the_curve: >
  {% if end %}Today's curve ends at {{ end | f("g") }} years, and the set reaches {{ reach | f("g") }}.
  {% else %}The set reaches {{ reach | f("g") }} years of today's curve.{% endif %}
  {% if smith_wilson %}Past {{ smith_wilson.liquid[-1] | f("g") }} years its forward follows Smith-Wilson to an ultimate rate of
  {{ smith_wilson.ufr | f(".2%") }}, with alpha {{ smith_wilson.alpha | f(".4f") }}.
  {% else %}Past its end, forwards are continued flat.{% endif %}
discounting: >
  The discount factor is one over an account that earns {{ account }}.
  Yields are zero yields, continuously compounded. The seed is {{ seed }}{{ ", and the paths are antithetic pairs" if antithetic }}.
  {% if scramble %}The draws are scrambled Sobol numbers, with a new scramble for each {{ scramble }} paths. Standard errors
  come from the spread between the scrambles, and the limits on misses allow for how few those are.{% endif %}
may_match: With --match-curve, the paths are corrected so that they reprice today's curve exactly, but this verdict stays.
correction: >
  The paths were corrected to reprice today's curve exactly, and the tests judge the paths before that.
  The correction changes a discount factor by at most {{ discounts | f(".2f") }}%, and a yield by at most
  {{ yields | f(".1f") }} bp. It is the same on every path, and leaves a largest miss of {{ left | f(".0e") }}.
large_correction: >
  The correction moves a yield by as much as {{ yields | f(".0f") }} bp, so values at the longest horizons depend on it.
  Use more paths, a shorter horizon or shorter maturities.
shock: >
  Today's continuously compounded zero yields were shocked
  {% if shifts | length == 1 %}by {{ (1e4 * shifts[0]) | f("+g") }} bp.
  {% else %}by {% for shift in shifts %}{{ (1e4 * shift) | f("+g") }} bp at {{ maturities[loop.index0] | f("g") }} years, {% endfor %}
  linearly between these and flat outside.{% endif %}
  The model was fitted before the shock. An unshocked set has the same random numbers if it has the same seed, paths, years,
  step and sampling.
  {% if quoted %}The market's volatilities are those before the shock, so the model need not match them after it.{% endif %}
  {% if extrapolated %}Smith-Wilson extrapolates the shocked curve, to the same ultimate rate.{% endif %}
swaptions: >
  The model's normal volatilities are {{ test.rmse_bp | f(".2f") }} bp from the market's {{ test.quotes }} quotes, as a root mean square
  {%- if test.rmse_from_1y_bp not in (none, test.rmse_bp) %}, and {{ test.rmse_from_1y_bp | f(".2f") }} bp from a 1-year expiry on{% endif %}.
  {% if test.simulated_quotes %}
  On the paths, the {{ test.simulated_quotes }} that expire at one of the set's times are {{ test.simulated_rmse_bp | f(".2f") }} bp from the model's.
  {% if test.verdict == "inconclusive" %}The paths are too few to test that.
  {% else %}That test {{ "passes" if test.verdict == "passed" else "FAILS" }}: the largest miss is
  {{ test.worst_score | f(".2f") }} standard errors, and the limit is {{ test.limit | f("g") }}.{% endif %}
  {% else %}No quote expires at one of the set's times, so none was valued on the paths.{% endif %}
poor_fit: >
  The model misses the market's volatilities by {{ rmse | f(".1f") }} bp as a root mean square, and most at {{ worst }}. The
  set gives options the model's prices. Check the quotes, and use --dynamics gaussian with three factors if this is not that.
at_the_money: >
  The set is consistent with the market at the money only. The model has no smile: on the US dollar quotes of 2024-06-28,
  it missed those 200 bp from the money by 12 to 20 bp, as a root mean square from a 1-year expiry on. Values of guarantees far from the money carry an error of that kind.
swaps: >
  The swaptions' swaps pay {{ {1: "once", 2: "twice"}.get(payments, payments ~ " times") }} a year, on the one curve that
  also discounts. Times are year fractions, with no calendar.
regulation: >
  This report is evidence for your own review, and claims compliance with no regulation. Solvency II replaces
  Smith-Wilson extrapolation in 2027. For a regulatory curve, give the published one as the input.
market_tails: >
  The market's own volatilities can break this rule of thumb, since Gaussian rates have no floor. That is no fault
  in a set for valuation. For the risk of rates, use --measure real-world.

headings:
  measure: Measure
  maturity: Maturity (years)
  years: Years ahead
  time: Years ahead
  horizon_months: Horizon (months)
  today: Today (%)
  low: Lowest (%)
  high: Highest (%)
  p1: 1st percentile (%)
  p50: Median (%)
  p(\d+): \1th percentile (%)
  mean: Mean (%)
  negative: Below 0% (% of paths)
  above_20: Above 20% (% of paths)
  market: Today's price (of 1)
  simulated: Mean discounted price (of 1)
  std_error: Standard error (of 1)
  expiry: Expiry (years)
  tenor: Tenor (years)
  market_bp: Market (bp)
  model_bp: Model (bp)
  simulated_bp: Simulated (bp)
  std_error_bp: Standard error (bp)
  origins: Origins (count)
  first_origin: First origin
  last_origin: Last origin
  effective_origins: Independent origins (count)
  coverage_(\d+): Inside the \1% band (share)
  coverage_90_low: 90% band, interval from (share)
  coverage_90_high: 90% band, interval to (share)
  crps_bp: CRPS (bp)
  crps_ratio: CRPS over a random walk's (ratio)
  crps_ratio_ewma: CRPS over an EWMA walk's (ratio)

labels: {risk-neutral: Risk-neutral, real-world: Real-world, empirical: Empirical}

tables:
  martingale:
    title: Martingale test
    note: "{{ sentence }} That counts the discounted bonds as well as these rows."
    decimals: {std_error: 6}
  martingale_bonds:
    title: Martingale test of discounted bonds
    note: >
      Each bond's price at that time, discounted along its path and averaged, beside today's price of the same payment.
  swaptions:
    title: Each quote
    note: >
      Normal volatilities in bp a year. The simulated one is that of the payer swaption's mean discounted payoff. It is
      blank where the expiry is not one of the set's times.
    decimals: {.*_bp: 2}
  correlations:
    title: Correlations of zero yields
    note: Of the changes in two yields, from today to the end of the first step, and to the horizon.
    decimals: {model|simulated|std_error: 3}
    headings:
      shorter: One yield (years)
      longer: The other (years)
      model: Model (correlation)
      simulated: Simulated (correlation)
      std_error: Standard error (correlation)
  distributions:
    title: Simulated yields
    note: Zero yields. A share p of the paths has the standard error sqrt(p (1 - p) / {{ paths }}).
    decimals: {'low|high|mean|p\d+': 2}
    headings:
      std_error: Standard error of the mean (%)
  tails:
    title: Yields after {{ years | f("g") }} years
    note: A share p of the paths has the standard error sqrt(p (1 - p) / {{ paths }}).
  term_premium:
    title: Term premium by van Deventer's definition
    note: >
      Today's zero yield less the mean 3-month rate up to that maturity, over empirical paths. The standard error is
      simulation noise alone. It leaves out the far larger doubt about the model, whose drift fails its own backtest.
      For an estimate with a range, run ratelab premium, or see the report's part on the term premium.
    decimals: {term_premium: 3, std_error: 4}
    headings:
      zero_yield: Today's zero yield (%)
      expected_spot: Mean 3-month rate (%)
      term_premium: Term premium (%)
      std_error: Simulation error (%)
  pooled:
    title: Backtest of the bands
    note: >
      The shortest, 2-year and 10-year yields together, or the nearest to them. At each quarter-end the model saw only
      the data up to then. A lower CRPS is better. Origins overlap, so the 95% interval counts the independent ones only.
    decimals: &shares {coverage_.*: 3}
  scores:
    title: Backtest of the bands, by maturity
    note: A CRPS ratio below 1 beats the walk. The 95% interval counts the independent origins only.
    decimals: *shares
