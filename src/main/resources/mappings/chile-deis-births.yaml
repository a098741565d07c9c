title: Chile, DEIS, one birth a row
tried: false
kind: births
rows: events
columns: {year: ANO_NAC, month: MES_NAC, sex: SEXO, mother_age: GRUPO_ETARIO_MADRE, region: REGION_RESIDENCIA}
codes:
  sex: {1: male, 2: female, 9: unknown}
  region: {99: unknown}
