# Chile's 13 regions by urban and rural area. README.md says which inputs are printed and which are synthetic.
name: chile
base: {file: synthetic-censuses.csv, date: 2000-06-30}
horizon: 2020
open-age: 80
observations:
  - {source: chile-births, kind: births, file: synthetic-events.csv}
  - {source: chile-deaths, kind: deaths, file: synthetic-events.csv}
  - {source: chile-pattern, kind: rates, file: fertility-pattern.csv}
fertility: {method: hold, sex-ratio-at-birth: 1.04}
subnational:
  method: cohort-ratios
  earlier: {file: synthetic-censuses.csv, date: 1990-06-30}
  parent: [synthetic-national-projection.csv, rural-projection.csv]
scenarios:
  urban-share:
    subnational:
      method: urban-share
      earlier: {file: synthetic-censuses.csv, date: 1990-06-30}
      parent: synthetic-national-projection.csv
tables: {age-bands: [6-13, 14-17, 20-69]}
