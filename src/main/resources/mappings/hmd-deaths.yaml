title: Human Mortality Database, deaths by sex and age
tried: false
separator: spaces
decimal: point
measure: deaths
