$schema: https://json-schema.org/draft/2020-12/schema
description: The keys of config.yaml and their allowed values. That file says what each means.
$defs:
  date: {type: string, format: date}
  positive: {type: number, exclusiveMinimum: 0}
  not_negative: {type: number, minimum: 0}
  number: {type: number}
  flag: {type: boolean}
  text: {type: string, minLength: 1}
  address: {type: string, pattern: '^https?://[^\s]+$'}
  span:
    type: array
    items: {$ref: '#/$defs/date'}
    minItems: 2
    maxItems: 2
  horizons:
    type: array
    items: {type: integer, minimum: 1, maximum: 60}
    minItems: 1
    uniqueItems: true
  sinusoid:
    type: object
    additionalProperties: false
    properties:
      kappa: {$ref: '#/$defs/positive'}
      amplitude: {$ref: '#/$defs/not_negative'}
      omega: {$ref: '#/$defs/positive'}
      theta: {$ref: '#/$defs/number'}
      sigma: {$ref: '#/$defs/positive'}
type: object
additionalProperties: false
properties:
  dataset: {type: string, pattern: '^(?![Rr]eference$)[^\W_][\w.-]{0,63}$(?!\n)', description: 'must be a name of
      letters, digits, dots, dashes and underscores, other than reference'}
  file:
    type: [string, array, 'null']
    items: {$ref: '#/$defs/text'}
    minLength: 1
    minItems: 1
  read:
    type: object
    additionalProperties: false
    properties:
      units:
        enum: [percent, decimal, bp]
      kind:
        enum: [par, zero, discount]
      compounding:
        enum: [continuous, annual, semiannual]
      coupons_per_year:
        type: integer
        enum: [1, 2, 4, 12]
      date_order:
        enum: [dmy, mdy, ymd]
      maturity:
        type: object
        additionalProperties: {$ref: '#/$defs/text'}
      maturity_unit:
        enum: [years, months, weeks, days]
      columns:
        type: array
        items: {$ref: '#/$defs/text'}
        minItems: 1
      layout:
        enum: [wide, long]
      missing:
        type: array
        items: {$ref: '#/$defs/text'}
        minItems: 1
      on_conflict:
        enum: [stop, first, last]
      allow_extreme: {$ref: '#/$defs/flag'}
      date_column: {$ref: '#/$defs/text'}
      maturity_column: {$ref: '#/$defs/text'}
      value_column: {$ref: '#/$defs/text'}
      sheet: {$ref: '#/$defs/text'}
      encoding: {$ref: '#/$defs/text'}
      delimiter: {$ref: '#/$defs/text'}
  data_dir: {$ref: '#/$defs/text'}
  seed: {type: integer, minimum: 0}
  fred:
    type: object
    additionalProperties: false
    properties:
      api_url: {$ref: '#/$defs/address'}
      csv_url: {$ref: '#/$defs/address'}
      timeout: {$ref: '#/$defs/positive'}
      attempts: {type: integer, minimum: 1, maximum: 10}
      pause: {$ref: '#/$defs/not_negative'}
  scenarios:
    type: object
    additionalProperties: false
    properties:
      paths: {type: integer, minimum: 100}
      paths_per_job: {type: integer, minimum: 1000, maximum: 5000000}
  league:
    type: object
    additionalProperties: false
    properties:
      horizons:
        type: [array, 'null']
        items: {type: integer, minimum: 1}
        minItems: 1
  curves:
    type: object
    additionalProperties: false
    properties:
      cycle_years: {type: number, minimum: 2}
  hjm:
    type: object
    additionalProperties: false
    properties:
      factors:
        type: [integer, array]
        items: {type: integer, minimum: 2, maximum: 120}
        minItems: 1
        uniqueItems: true
        minimum: 1
      volatility:
        enum: [cubic, constant]
  jha2025:
    type: object
    additionalProperties: false
    properties:
      start: {$ref: '#/$defs/date'}
      end: {$ref: '#/$defs/date'}
      gaps:
        enum: [zero, interpolate]
      reverse_dates: {$ref: '#/$defs/flag'}
      printed_curve:
        type: array
        items: {$ref: '#/$defs/number'}
        minItems: 8
        maxItems: 8
      constant_start:
        type: object
        additionalProperties: false
        properties:
          kappa: {$ref: '#/$defs/positive'}
          theta: {$ref: '#/$defs/number'}
          sigma: {$ref: '#/$defs/positive'}
      sinusoidal_start: {$ref: '#/$defs/sinusoid'}
      bounds:
        type: object
        additionalProperties: false
        properties:
          kappa:
            type: array
            items: {$ref: '#/$defs/positive'}
            minItems: 2
            maxItems: 2
          amplitude:
            type: array
            items: {$ref: '#/$defs/not_negative'}
            minItems: 2
            maxItems: 2
          theta:
            type: array
            items: {$ref: '#/$defs/number'}
            minItems: 2
            maxItems: 2
          sigma:
            type: array
            items: {$ref: '#/$defs/positive'}
            minItems: 2
            maxItems: 2
      xatol: {$ref: '#/$defs/positive'}
      paths: {type: integer, minimum: 4}
      dt: {type: number, minimum: 0.001, maximum: 1}
      repeats: {type: integer, minimum: 2}
      audit:
        type: object
        additionalProperties: false
        properties:
          stated_sinusoid: {$ref: '#/$defs/sinusoid'}
          stated_gain: {$ref: '#/$defs/positive'}
          periods:
            type: array
            items: {type: number, minimum: 2}
            minItems: 1
            uniqueItems: true
          seeds: {type: integer, minimum: 2}
          walks: {type: integer, minimum: 19}
  wu2024:
    type: object
    additionalProperties: false
    properties:
      first_year: {type: integer, minimum: 1962}
      train_end: {$ref: '#/$defs/date'}
      test_start: {$ref: '#/$defs/date'}
      test_end: {$ref: '#/$defs/date'}
      stated_test_end: {$ref: '#/$defs/date'}
      forecast_origin: {$ref: '#/$defs/date'}
      estimation_dt: {$ref: '#/$defs/positive'}
      forecast_dt: {$ref: '#/$defs/positive'}
      table_4_windows:
        type: array
        items:
          type: array
          items: {type: integer, minimum: 1962}
          minItems: 2
          maxItems: 2
        minItems: 1
      stated_estimates:
        type: array
        items: {$ref: '#/$defs/positive'}
        minItems: 3
        maxItems: 3
      paths: {type: integer, minimum: 40}
      illustration:
        type: object
        additionalProperties: false
        properties:
          speeds:
            type: array
            items: {$ref: '#/$defs/positive'}
            minItems: 1
          b: {$ref: '#/$defs/number'}
          r0: {$ref: '#/$defs/number'}
          sigma: {$ref: '#/$defs/positive'}
      audit:
        type: object
        additionalProperties: false
        properties:
          windows:
            type: array
            items: {type: integer, minimum: 20, maximum: 5000}
            minItems: 1
            uniqueItems: true
          horizons: {$ref: '#/$defs/horizons'}
  moreno2018:
    type: object
    additionalProperties: false
    properties:
      start: {$ref: '#/$defs/date'}
      end: {$ref: '#/$defs/date'}
      periods:
        type: object
        additionalProperties: false
        properties:
          A: {$ref: '#/$defs/span'}
          B: {$ref: '#/$defs/span'}
          C: {$ref: '#/$defs/span'}
      period_days: {type: integer, minimum: 61}
      horizons: {$ref: '#/$defs/horizons'}
      bounds:
        type: object
        additionalProperties: false
        properties:
          fourier:
            type: object
            additionalProperties: false
            properties:
              alpha: {$ref: '#/$defs/not_negative'}
              a1_x: {$ref: '#/$defs/not_negative'}
              a1_y: {$ref: '#/$defs/not_negative'}
              variance: {$ref: '#/$defs/not_negative'}
              kappa: {$ref: '#/$defs/not_negative'}
              omega: {$ref: '#/$defs/not_negative'}
          nelson-siegel:
            type: object
            additionalProperties: false
            properties:
              beta1: {$ref: '#/$defs/not_negative'}
              beta2: {$ref: '#/$defs/not_negative'}
              beta3: {$ref: '#/$defs/not_negative'}
              decay: {$ref: '#/$defs/not_negative'}
          vasicek:
            type: object
            additionalProperties: false
            properties:
              alpha: {$ref: '#/$defs/not_negative'}
              variance: {$ref: '#/$defs/not_negative'}
              kappa: {$ref: '#/$defs/not_negative'}
      start_shapes:
        type: object
        additionalProperties: false
        properties:
          fourier:
            type: object
            additionalProperties: false
            properties:
              kappa: {$ref: '#/$defs/positive'}
              omega: {$ref: '#/$defs/positive'}
          nelson-siegel:
            type: object
            additionalProperties: false
            properties:
              decay: {$ref: '#/$defs/positive'}
          vasicek:
            type: object
            additionalProperties: false
            properties:
              kappa: {$ref: '#/$defs/positive'}
      audit:
        type: object
        additionalProperties: false
        properties:
          looseness:
            type: array
            items: {$ref: '#/$defs/positive'}
            minItems: 1
            uniqueItems: true
  alzoubi2019:
    type: object
    additionalProperties: false
    properties:
      start: {$ref: '#/$defs/date'}
      end: {$ref: '#/$defs/date'}
      middle_period: {$ref: '#/$defs/span'}
      unit_root_lags:
        type: array
        items: {type: integer, minimum: 0, maximum: 36}
        minItems: 4
        maxItems: 4
      two_sided: {$ref: '#/$defs/flag'}
      iterate: {$ref: '#/$defs/flag'}
      jackknife_blocks: {type: integer, minimum: 2, maximum: 12}
      forecast_start: {$ref: '#/$defs/date'}
      horizons: {$ref: '#/$defs/horizons'}
      option:
        type: object
        additionalProperties: false
        properties:
          maturity: {$ref: '#/$defs/positive'}
          expiry: {type: number, exclusiveMinimum: 0, maximum: 3}
          strike: {$ref: '#/$defs/positive'}
      audit:
        type: object
        additionalProperties: false
        properties:
          placebo_walks: {type: integer, minimum: 2}
          stated_estimates:
            type: object
            additionalProperties: false
            properties:
              Vasicek:
                type: object
                additionalProperties: false
                properties:
                  alpha: {$ref: '#/$defs/number'}
                  beta: {type: number, exclusiveMaximum: 0}
                  sigma2: {$ref: '#/$defs/positive'}
              HZ1:
                type: object
                additionalProperties: false
                properties:
                  beta: {type: number, exclusiveMaximum: 0}
                  sigma2: {$ref: '#/$defs/positive'}
              HZ2:
                type: object
                additionalProperties: false
                properties:
                  beta: {type: number, exclusiveMaximum: 0}
                  sigma2: {$ref: '#/$defs/positive'}
  vandeventer2019:
    type: object
    additionalProperties: false
    properties:
      start: {$ref: '#/$defs/date'}
      end: {$ref: '#/$defs/date'}
      curve_date: {$ref: '#/$defs/date'}
      late_regime_starts:
        type: array
        items: {$ref: '#/$defs/date'}
        minItems: 0
      factor_quarters:
        type: array
        items: {type: integer, minimum: 2, maximum: 120}
        minItems: 10
        maxItems: 10
        uniqueItems: true
      newey_west_lags: {type: integer, minimum: 0, maximum: 1000}
      audit:
        type: object
        additionalProperties: false
        properties:
          split: {$ref: '#/$defs/date'}
          paths: {type: integer, minimum: 10}
