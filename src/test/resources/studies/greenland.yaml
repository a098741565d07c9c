# Greenland's five municipalities from 2011, carried by their registered events alone.
name: greenland
base: {file: ../../../../../shared/data/greenland/population_1jan.csv, date: 2011-01-01}
horizon: 2050
observations:
  - {source: register, kind: births, file: ../../../../../shared/data/greenland/births.csv}
  - {source: register, kind: deaths, file: ../../../../../shared/data/greenland/deaths_and_moves.csv}
  - {source: register, kind: migrations, file: ../../../../../shared/data/greenland/deaths_and_moves.csv}
  - {source: register, kind: moves, file: ../../../../../shared/data/greenland/deaths_and_moves.csv}
