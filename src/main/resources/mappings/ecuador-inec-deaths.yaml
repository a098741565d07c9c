title: Ecuador, INEC, Estadísticas de Defunciones Generales, one death a row
tried: false
kind: deaths
rows: events
columns: {event_date: fecha_fall, registration_date: fecha_insc, sex: sexo, age: edad, region: prov_res}
codes:
  sex: {1: male, 2: female}
  age: {999: unknown}
  region: {88: abroad}
age-units:
  column: cod_edad
  codes: {Años: years, Meses: months, Días: days, Horas: under-one, Sin información: unknown}
