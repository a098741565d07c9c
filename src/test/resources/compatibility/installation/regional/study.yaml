# A synthetic country. Faro has six men and no one else, so some of its ratios have nothing to divide by.
name: regional
base: {file: population.csv, date: 2018-01-01}
horizon: 2021
open-age: 80
revise-every: 1h
uncertainty: {trajectories: 20}
release: {keep-unreleased: 1s}
observations:
  - {source: regional-births, kind: births, file: births.csv}
  - {source: regional-deaths, kind: deaths, file: deaths.csv}
