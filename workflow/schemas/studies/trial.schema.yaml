# The section `trial` of config.yaml. Definitions are in config.schema.yaml.
type: object
additionalProperties: false
properties:
  studies:
    type: array
    items: {type: string, enum: [jha2025, wu2024, moreno2018, alzoubi2019, vandeventer2019]}
  start: {type: [string, 'null'], format: date}
  end: {type: [string, 'null'], format: date}
  split: {type: [string, 'null'], format: date}
  maturities:
    type: [array, 'null']
    items: {$ref: '#/$defs/years'}
    minItems: 1
    uniqueItems: true
  maturity: {type: [number, 'null'], format: years, exclusiveMinimum: 0}
