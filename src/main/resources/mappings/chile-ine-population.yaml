title: Chile, INE, estimates and projections by region and area, with years as columns
known-by: [REGION, AREA, SEXO, EDAD, a2002]
measure: population
codes:
  sex: {1: male, 2: female}
  area: {1: urban, 2: rural}
