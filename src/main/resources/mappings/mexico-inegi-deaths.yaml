# A file holds a year of registration: import it with --covers registration.
title: Mexico, INEGI, defunciones registradas, one death a row
tried: false
kind: deaths
rows: events
columns:
  year: anio_ocur
  month: mes_ocurr
  registration_year: anio_regis
  registration_month: mes_regis
  sex: sexo
  age: edad
  region: ent_resid
exclude: {anio_ocur: 9999}      # a death of no known year cannot be placed
codes:
  sex: {1: male, 2: female, 9: unknown}
  age: {4998: unknown}
  region: {33: abroad, 34: abroad, 35: abroad, 99: unknown}
age-units:
  width: 4
  codes: {1: under-one, 2: under-one, 3: under-one, 4: years}
