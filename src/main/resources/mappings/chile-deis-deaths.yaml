title: Chile, DEIS, one death a row
tried: false
kind: deaths
rows: events
# The file for 1990-2020 has no header. These are its first columns.
header: [ANO_DEF, FECHA_DEF, GLOSA_SEXO, EDAD_TIPO, EDAD_CANT, CODIGO_COMUNA_RESIDENCIA, GLOSA_COMUNA_RESIDENCIA, GLOSA_REG_RES]
columns: {event_date: FECHA_DEF, sex: [GLOSA_SEXO, SEXO_NOMBRE], age: EDAD_CANT, region: GLOSA_REG_RES}
codes:
  sex: {1: male, 2: female, 9: unknown}
  age: {999: unknown}
age-units:
  column: EDAD_TIPO
  codes: {1: years, 2: months, 3: days, 4: under-one, 0: unknown, 9: unknown}
