$schema: https://json-schema.org/draft/2020-12/schema
description: The keys of config.yaml and their allowed values. That file says what each means. A file NAME.schema.yaml
  beside this one, or under studies/, is the section NAME.
$defs:
  date: {type: string, format: date}
  positive: {type: number, exclusiveMinimum: 0}
  years: {type: number, format: years, exclusiveMinimum: 0}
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
    format: existing-file
    items: {type: string, minLength: 1, format: existing-file}
    minLength: 1
    minItems: 1
  book: {type: [string, 'null'], minLength: 1, format: existing-file}
  swaptions: {type: [string, 'null'], minLength: 1, format: existing-file}
  data_dir: {type: string, minLength: 1}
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
  real_world:
    type: object
    additionalProperties: false
    properties:
      long_run_level: {type: [number, 'null'], format: rate, exclusiveMinimum: -1, exclusiveMaximum: 1}
      floor: {type: [number, 'null'], format: rate, exclusiveMinimum: -1, exclusiveMaximum: 1}
      half_life: {type: [number, 'null'], format: years, minimum: 0.25}
  validation:
    type: object
    additionalProperties: false
    properties:
      first_origin: {type: [string, 'null'], format: date}
      paths: {type: integer, minimum: 100}
      refit_quarters: {type: integer, minimum: 1}
  days_per_job: {type: integer, minimum: 1}
  forecast:
    type: object
    additionalProperties: false
    properties:
      horizons:
        type: array
        items: {type: integer, format: months, minimum: 3, maximum: 360, multipleOf: 3}
        minItems: 1
      paths: {type: integer, minimum: 1000}
  premium:
    type: object
    additionalProperties: false
    properties:
      daily: {$ref: '#/$defs/flag'}
      later_start: {type: [string, 'null'], format: date}
  components:
    type: object
    additionalProperties: false
    properties:
      period: {enum: [week, month, quarter, null]}
      maturities: {type: [array, 'null'], items: {$ref: '#/$defs/years'}, minItems: 2}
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
      cycle_years: {type: number, format: years, minimum: 2}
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
