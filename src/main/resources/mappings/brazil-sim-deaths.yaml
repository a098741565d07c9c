title: Brazil, DATASUS SIM, one death a row
kind: deaths
rows: events
date-order: dmy
columns: {event_date: DTOBITO, registration_date: DTCADASTRO, sex: SEXO, age: IDADE, region: CODMUNRES}
optional: [registration_date, region]
exclude: {TIPOBITO: 1}          # fetal deaths
prefixes: {region: 2}           # a municipality's code starts with its state's
codes:
  sex: {1: male, 2: female, M: male, F: female, 0: unknown, 9: unknown, I: unknown}
  age: {0: unknown, 999: unknown}
age-units:
  width: 3
  codes: {0: under-one, 1: under-one, 2: under-one, 3: under-one, 4: years, 5: hundred-plus-years, 9: unknown}
