title: Human Mortality Database, births by sex
separator: spaces
decimal: point
measure: births
