# Uruguay's departments on what their censuses to 2011 imply. No moves are counted, and nothing after 2011 is used.
name: uruguay-censuses
base: {file: ../../../../../shared/data/uruguay/ine_rev2013_population_departments_age5_1996_2025.csv, date: 2011-06-30}
horizon: 2023
observed-until: 2011
observations:
  - {source: msp-births, kind: births, file: ../../../../../shared/data/uruguay/births_by_department_1996_2024.csv}
  - {source: msp-deaths-by-age, kind: deaths, file: ../../../../../shared/data/uruguay/deaths_single_age_1997_2020.csv}
  - {source: msp-death-totals, kind: deaths, file: ../../../../../shared/data/uruguay/births_deaths_national_1900_2024.csv}
benchmarks:
  - {file: ../../../../../shared/data/uruguay/census_totals_by_department_1963_2023.csv, date: 1996-05-22}
  - {file: ../../../../../shared/data/uruguay/census_totals_by_department_1963_2023.csv, date: 2004-07-01}
