# The whole rule graph, with less of everything that is simulated.
scenarios: {paths: 3000, paths_per_job: 2000}
days_per_job: 10000
validation: {first_origin: "2011-06-30", paths: 200, refit_quarters: 12}
forecast: {paths: 1000}
hjm: {factors: 4}
league: {horizons: [1, 21]}
jha2025:
  repeats: 2
  audit: {seeds: 5, walks: 19, periods: [22]}
wu2024: {paths: 100}
moreno2018:
  audit: {looseness: [1], draws: 3}
alzoubi2019:
  audit: {placebo_walks: 4}
vandeventer2019:
  audit: {split: "2013-12-31", paths: 100}
