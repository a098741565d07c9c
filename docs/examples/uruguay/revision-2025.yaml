# The public assumptions of Uruguay's Revision 2025. The population and events are synthetic: see README.md.
name: uruguay-2025
base: {file: ../demo/population.csv, date: 2021-01-01}
horizon: 2070

observations:
  - {source: births, kind: births, file: ../demo/births.csv}
  - {source: deaths, kind: deaths, file: ../demo/deaths.csv}

fertility: {method: targets, tfr: {2070: 1.5}}
mortality: {method: targets, e0-female: {2070: 87.5}, e0-male: {2070: 82.5}}
variants: [high-fertility, low-fertility]
