# A synthetic country, from which the installations beside this folder were recorded.
name: recorded
base: {file: population.csv, date: 2018-01-01}
horizon: 2025
open-age: 80
revise-every: 1h
uncertainty: {trajectories: 20}
observations:
  - {source: recorded-births, kind: births, file: births.csv}
  - {source: recorded-deaths, kind: deaths, file: deaths.csv}
