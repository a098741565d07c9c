title: Human Mortality Database, death rates by sex and age
tried: false
separator: spaces
decimal: point
measure: mx
