# Uruguay in the UN's World Population Prospects 2024, whose years from 2024 are projections.
name: un-uruguay
base: {file: ../../../../../shared/data/un-wpp2024/population_age5.csv, where: {region: Uruguay}, date: 1990-07-01}
horizon: 2050
observed-until: 2023
observations:
  - {source: un, kind: births, file: ../../../../../shared/data/un-wpp2024/annual_indicators_1950_2100.csv, where: {region: Uruguay}}
  - {source: un, kind: deaths, file: ../../../../../shared/data/un-wpp2024/annual_indicators_1950_2100.csv, where: {region: Uruguay}}
  - {source: un, kind: migrations, file: ../../../../../shared/data/un-wpp2024/annual_indicators_1950_2100.csv, where: {region: Uruguay}}
  - {source: un, kind: rates, file: ../../../../../shared/data/un-wpp2024/annual_indicators_1950_2100.csv, where: {region: Uruguay}}
  - source: un-fertility-pattern
    kind: rates
    file: ../../../../../shared/data/un-wpp2024/percent_asfr_age5_annual_1990_2050.csv
    where: {region: Uruguay}
    mapping: {columns: {asfr: percent_asfr}, scale: 0.002}
  - source: un-mortality-pattern
    kind: rates
    file: ../../../../../shared/data/un-wpp2024/mx_abridged_5year_periods.csv
    where: {region: Uruguay}
    mapping: {columns: {year: period_start}}
    lag: 54 months # a period of five years is filed under its first
