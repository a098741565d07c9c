# A file holds a year of registration: import it with --covers registration.
title: Mexico, INEGI, nacimientos registrados, one birth a row
tried: false
kind: births
rows: events
columns:
  year: ano_nac
  month: mes_nac
  registration_year: ano_reg
  registration_month: mes_reg
  sex: sexo
  mother_age: edad_madn
  region: ent_resid
optional: [registration_month]
exclude: {ano_nac: 9999}        # a birth of no known year cannot be placed
codes:
  sex: {1: male, 2: female, 9: unknown}
  mother_age: {99: unknown}
  region: {33: abroad, 34: abroad, 35: abroad, 99: unknown}
