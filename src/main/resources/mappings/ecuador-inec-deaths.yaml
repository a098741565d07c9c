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
  codes:
    Horas: under-one
    Días: days
    Meses: months
    Años: years
    Sin información: unknown
    1: under-one
    2: days
    3: months
    4: years
    9: unknown
