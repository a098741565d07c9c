# New Zealand's regions from 2001, on registered events and the flows that the 2001 census found. No later census is used.
name: new-zealand-multiregional
base: {file: ../../../../../shared/data/new-zealand/population_age5.csv, date: 2001-06-30}
horizon: 2016
observations:
  - {source: register, kind: births, file: ../../../../../shared/data/new-zealand/births.csv}
  - {source: register, kind: deaths, file: ../../../../../shared/data/new-zealand/deaths.csv}
  - {source: passenger-cards, kind: migrations, file: ../../../../../shared/data/new-zealand/border_arrivals_departures.csv}
  - source: census
    kind: transitions
    file: ../../../../../shared/data/new-zealand/internal_migration_od_census.csv
    census-date: 2001-03-06
    suppressed-below: 6
internal-migration: {method: multiregional}
