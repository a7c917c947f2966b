title: Forecast league
short_title: League
summary: >-
  Against the forecast of no change, the other entries are significantly better in {{ totals.significantly_better }}
  of {{ totals.cells }} cells and significantly worse in {{ totals.significantly_worse }}, at 5% and without allowing
  for the number of tests.
  {% if combination %}The combination's RMSE averages {{ combination | f(".3f") }} of no change's.{% endif %}
  {% for name, reason in left_out.items() %}{{ name }} is left out: {{ reason }}. {% endfor %}
verdict: "{{ 'Yes.' if overall else 'Only in places.' if wins else 'No.' }}"
evidence: >-
  The best on average is the entry {{ best }}, whose error is {{ ratio | f(".1%") }} of that of assuming no change.
  {% for win in clearest %}A model wins clearly in {{ wins }} of {{ tests }} comparisons, at best {{ win.model }} with
  {{ win.relative_rmse | f(".0%") }} for the {{ win.maturity }} yield {{ win.horizon }} ahead.
  {% else %}No model wins clearly at any maturity or horizon.{% endfor %}
no_rivals: It cannot be told.
no_rivals_evidence: No model could be fitted to this history.
captions:
  league: >-
    Below the line at 1, a model's forecasts were closer than the assumption of no change. At most 20 maturities are used.
headings:
  model: Model
  maturity: Maturity (years)
  horizon: Horizon (dates)
  forecasts: Past forecasts
  rmse_bp: RMSE (bp)
  relative_rmse: RMSE (no change is 1)
  dm_pvalue: p-value
labels:
  no-change: No change
  vasicek: Vasicek
  cir: Cox-Ingersoll-Ross
  ckls: CKLS
  hz: Stochastic mean (HZ)
  dynamic-nelson-siegel: Dynamic Nelson-Siegel
  fourier: Fourier
  hjm: Heath-Jarrow-Morton
  combination: Combination
tables:
  standings:
    title: Standings
    note: >-
      A cell is one maturity at one horizon. Below 1, a model beats no change on the dates that it forecasts from. The
      first screen calls a win clear if the error is at least 1% lower, and significant at 5% over the number of cells.
      CKLS is the model of Chan, Karolyi, Longstaff and Sanders. The curve models and the combination have no bands.
    decimals: {mean_coverage_90: 3}
    headings:
      cells: Cells
      mean_relative_rmse: Mean RMSE (no change is 1)
      significantly_(better|worse): Cells significantly \1
      mean_coverage_90: Mean coverage of 90% bands (share of 1)
  league:
    title: By maturity and horizon
    note: "{{ method }} A negative statistic favours the model."
    decimals: {dm_statistic: 2, coverage_90: 3}
    headings:
      dm_statistic: Diebold-Mariano statistic
      coverage_90: Coverage of 90% bands (share of 1)
  today:
    title: Each entry's forecast from the last whole curve, beside its past error
    decimals: {today|forecast: 2, rmse_bp: 1, relative_rmse: 3, dm_pvalue: 3}
    headings: {today: Today (%), forecast: Forecast (%)}
