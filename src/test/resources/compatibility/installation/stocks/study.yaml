# A synthetic country, with yearly stocks and with days of registration.
name: stocks
base: {file: population.csv, date: 2018-01-01}
horizon: 2022
open-age: 80
revise-every: 1h
uncertainty: {trajectories: 20, events: [{indicator: births, year: 2021, below: 1100}]}
release: {keep-tables: 1s}
observations:
  - {source: stocks-births, kind: births, file: births.csv}
  - {source: stocks-deaths, kind: deaths, file: deaths.csv}
  - {source: stocks-register, kind: population, file: stocks.csv}
