# Ecuador's 24 provinces by INEC's methods. README.md says which inputs are printed and which are synthetic.
name: ecuador
base: {file: synthetic-census.csv, date: 2010-11-28}
reference-date: 01-01
horizon: 2050
life-table: coale-demeny-west
boundaries:
  - {date: 2008-01-01, split: Pichincha, into: [Pichincha, Santo Domingo de los Tsáchilas]}
  - {date: 2008-01-01, split: Guayas, into: [Guayas, Santa Elena]}
observations:
  - {source: ecuador-births, kind: births, file: synthetic-births.csv}
  - {source: ecuador-deaths, kind: deaths, file: synthetic-deaths.csv, age-heaping: gray}
  - {source: ecuador-pattern, kind: rates, file: synthetic-rates.csv}
  - {source: ecuador-census, kind: moves, file: internal-migrants.csv, mapping: {scale: 0.1}} # ten years' migrants
fertility:
  method: logistic
  lower: 1.85
  upper: 7.3
  years: 21
  combine: {file: fertility-sources.csv, surveys-until: 2001, register-from: 2007}
mortality:
  method: partial-expectancy
  graduate-old-ages: {from: 80}
migration: {method: net-rates, census: international-migrants.csv, interval: 10}
scenarios:
  target-table:
    mortality: {method: logistic, upper: {female: 83.4, male: 77.6}, limit-e0: {female: 83.4, male: 77.6}, converge-by: 2050}
tables: {regional-horizon: 2020}
