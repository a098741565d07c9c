# A synthetic country, from which the bundle beside this folder was made.
name: compatibility
base: {file: population.csv, date: 2020-01-01}
horizon: 2030
step: 5
open-age: 80
fertility: {method: given, file: fertility.csv, sex-ratio-at-birth: 1.05}
mortality: {method: given, file: mortality.csv}
migration: {method: given, file: migration.csv, timing: end}
observations:
  - {source: compatibility-births, kind: births, file: births.csv}
