title: Human Mortality Database, population by sex and age
tried: false
separator: spaces
decimal: point
measure: population
