# Uruguay's departments on the flows between them that the 2011 census found. Nothing from 2023 is used.
name: uruguay-multiregional
base: {file: ../../../../../shared/data/uruguay/ine_rev2013_population_departments_age5_1996_2025.csv, date: 2011-06-30}
horizon: 2023
observed-until: 2022
observations:
  - {source: msp-births, kind: births, file: ../../../../../shared/data/uruguay/births_by_department_1996_2024.csv}
  - {source: msp-deaths-by-age, kind: deaths, file: ../../../../../shared/data/uruguay/deaths_single_age_1997_2020.csv}
  - {source: msp-death-totals, kind: deaths, file: ../../../../../shared/data/uruguay/births_deaths_national_1900_2024.csv}
  - {source: census, kind: transitions, file: ../../../../../shared/data/uruguay/internal_migration_od_age5_census_2011.csv, census-date: 2011-10-04}
internal-migration: {method: multiregional}
