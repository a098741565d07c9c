# New Zealand's regions from 1996, carried by registered events and passenger cards, with no later census.
name: new-zealand
base: {file: ../../../../../shared/data/new-zealand/population_age5.csv, date: 1996-06-30}
horizon: 2050
observations:
  - {source: register, kind: births, file: ../../../../../shared/data/new-zealand/births.csv}
  - {source: register, kind: deaths, file: ../../../../../shared/data/new-zealand/deaths.csv}
  - {source: passenger-cards, kind: migrations, file: ../../../../../shared/data/new-zealand/border_arrivals_departures.csv}
