title: Chile, INE, estimates and projections by region and area, with years as columns
measure: population
codes:
  sex: {1: male, 2: female}
  area: {1: urban, 2: rural}
