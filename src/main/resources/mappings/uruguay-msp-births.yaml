title: Uruguay, MSP, Natalidad 1999-2015, one birth a row
tried: false
kind: births
rows: events
columns: {event_date: fecparto, sex: sexo, mother_age: edadm, region: depar}
optional: [sex]
codes:
  sex: {1: male, 2: female, 9: unknown}
  mother_age: {99: unknown}
  region:                       # alphabetical, unlike INE's numbers: Montevideo is 10
    1: Artigas
    2: Canelones
    3: Cerro Largo
    4: Colonia
    5: Durazno
    6: Flores
    7: Florida
    8: Lavalleja
    9: Maldonado
    10: Montevideo
    11: Paysandú
    12: Río Negro
    13: Rivera
    14: Rocha
    15: Salto
    16: San José
    17: Soriano
    18: Tacuarembó
    19: Treinta y Tres
    99: unknown
