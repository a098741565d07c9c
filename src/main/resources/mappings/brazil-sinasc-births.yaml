title: Brazil, DATASUS SINASC, one birth a row
tried: false
kind: births
rows: events
date-order: dmy
columns: {event_date: DTNASC, registration_date: DTCADASTRO, sex: SEXO, mother_age: IDADEMAE, region: CODMUNRES}
optional: [registration_date, region]
prefixes: {region: 2}           # a municipality's code starts with its state's
codes:
  sex: {1: male, 2: female, M: male, F: female, 0: unknown, 9: unknown, I: unknown}
  mother_age: {0: unknown, 99: unknown}
