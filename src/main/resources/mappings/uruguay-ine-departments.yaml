title: Uruguay, departments as INE numbers them, with Montevideo first
codes:
  region:
    1: Montevideo
    2: Artigas
    3: Canelones
    4: Cerro Largo
    5: Colonia
    6: Durazno
    7: Flores
    8: Florida
    9: Lavalleja
    10: Maldonado
    11: Paysandú
    12: Río Negro
    13: Rivera
    14: Rocha
    15: Salto
    16: San José
    17: Soriano
    18: Tacuarembó
    19: Treinta y Tres
