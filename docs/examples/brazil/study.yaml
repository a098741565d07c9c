# Brazil's five great regions by the multiregional method. README.md says which inputs are printed and which are synthetic.
name: brazil
base: {file: synthetic-population.csv, date: 2000-06-30}
horizon: 2020
step: 5
observations:
  - {source: brazil-census, kind: transitions, file: synthetic-transitions.csv, census-date: 2000-08-01, interval: 5}
  - {source: brazil-deaths, kind: deaths, file: synthetic-deaths.csv}
fertility: {method: given, file: fertility.csv}
mortality: {method: given, file: survival-ratios.csv}
migration: {method: none}
internal-migration: {method: multiregional}
scenarios:
  fewer-leave-the-northeast:
    internal-migration:
      scale:
        - {origin: Nordeste, from: 2005, until: 2009, factor: 0.9}
        - {origin: Nordeste, from: 2010, factor: 0.8}
