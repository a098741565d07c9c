# Synthetic figures: see README.md in this folder.
name: demo
base: {file: population.csv, date: 2021-01-01}
horizon: 2050
revise-every: 10s
observations:
  - {source: demo-births, kind: births, file: births.csv}
  - {source: demo-deaths, kind: deaths, file: deaths.csv}
scenarios:
  high: {fertility: {long-run: 2.1}}
  low: {fertility: {long-run: 1.2}}
uncertainty: {trajectories: 1000}
release: {keep-tables: 1h}
