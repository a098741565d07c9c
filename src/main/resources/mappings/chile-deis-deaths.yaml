title: Chile, DEIS, one death a row
tried: false
kind: deaths
rows: events
# The file for 1990-2020 has no header. These are its first columns.
header: [ANO_DEF, FECHA_DEF, GLOSA_SEXO, EDAD_TIPO, EDAD_CANT, CODIGO_COMUNA_RESIDENCIA, GLOSA_COMUNA_RESIDENCIA, GLOSA_REG_RES]
columns: {event_date: FECHA_DEF, sex: [GLOSA_SEXO, SEXO_NOMBRE], age: EDAD_CANT, region: [GLOSA_REG_RES, NOMBRE_REGION]}
codes:
  sex: {1: male, 2: female, 9: unknown}
  age: {999: unknown}
  region:                       # the regions' numbers, as the births and INE's projections give them
    De Tarapacá: 1
    Tarapacá: 1
    De Antofagasta: 2
    Antofagasta: 2
    De Atacama: 3
    Atacama: 3
    De Coquimbo: 4
    Coquimbo: 4
    De Valparaíso: 5
    Valparaíso: 5
    Del Libertador B. O'Higgins: 6
    Libertador B. O'Higgins: 6
    Del Libertador General Bernardo O'Higgins: 6
    Libertador General Bernardo O'Higgins: 6
    Del Maule: 7
    Maule: 7
    Del Biobío: 8
    Biobío: 8
    De La Araucanía: 9
    La Araucanía: 9
    De Los Lagos: 10
    Los Lagos: 10
    De Aisén del Gral. C. Ibáñez del Campo: 11
    Aisén del Gral. C. Ibáñez del Campo: 11
    De Aysén del General Carlos Ibáñez del Campo: 11
    Aysén del General Carlos Ibáñez del Campo: 11
    De Magallanes y de La Antártica Chilena: 12
    Magallanes y de La Antártica Chilena: 12
    Metropolitana de Santiago: 13
    Metropolitana: 13
    De Los Ríos: 14
    Los Ríos: 14
    De Arica y Parinacota: 15
    Arica y Parinacota: 15
    De Ñuble: 16
    Ñuble: 16
age-units:
  column: EDAD_TIPO
  codes: {1: years, 2: months, 3: days, 4: under-one, 0: unknown, 9: unknown}
