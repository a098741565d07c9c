# Ecuador from its 2010 census and registered deaths, with the 2022 census as a benchmark. The births are the UN's.
name: ecuador
base: {file: ../../../../../shared/data/ecuador/census_2010_2022_single_age.csv, date: 2010-11-28}
reference-date: 06-30
horizon: 2050
observed-until: 2022
observations:
  - {source: register, kind: deaths, file: ../../../../../shared/data/ecuador/registered_deaths_single_age.csv}
  - {source: un, kind: births, file: ../../../../../shared/data/un-wpp2024/annual_indicators_1950_2100.csv, where: {region: Ecuador}}
benchmarks: [{file: ../../../../../shared/data/ecuador/census_2010_2022_single_age.csv, date: 2022-11-30}]
corrections:
  death-completeness: {method: death-distribution}
