title: Ecuador, INEC, Estadísticas de Nacidos Vivos, one birth a row
tried: false
kind: births
rows: events
columns: {year: anio_nac, month: mes_nac, registration_date: fecha_insc, sex: sexo, mother_age: edad_mad, region: prov_res}
optional: [month, registration_date]
codes:
  sex: {1: male, 2: female}
  mother_age: {99: unknown}
  region: {88: abroad}
