# The assumptions of Uruguay's Revision 2013. The population and one series are synthetic: see README.md.
name: uruguay-example
base: {file: ../demo/population.csv, date: 2011-06-30}
horizon: 2050

observations:
  - {source: table-1, kind: rates, file: fertility-by-age.csv}
  - {source: table-2, kind: rates, file: fertility-by-department.csv}
  - {source: tables-3-and-4, kind: rates, file: life-expectancy.csv}
  - {source: synthetic-series, kind: rates, file: synthetic-fertility-series.csv}

fertility:
  method: logistic
  lower: 1.7
  upper: 5.0
  years: 16
  converge-by: 2050
  alpha: 0.2
  beta: 1.1
  sex-ratio-at-birth: 1.05

mortality:
  method: logistic
  lower: {female: 65, male: 40}
  upper: 110
  years: 16
  converge-by: 2050
  regions-converge-by: 2051
  shock-years: keep
  limit-e0: 92

migration: {method: none}
internal-migration: {method: pool, gross-rates: gross-out-migration.csv}
subnational: {method: prorate}

scenarios:
  low-fertility: {fertility: {lower: 1.3}}

tables: {regional-horizon: 2025}
