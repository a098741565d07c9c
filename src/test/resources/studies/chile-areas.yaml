# Chile's 16 regions by urban and rural area, from INE's figures for 2002 and 2012, under its national projection.
name: chile-areas
base: {file: ../../../../../shared/data/chile/ine_base2017_region_urban_rural_age5_2002_2035.csv, date: 2012-06-30}
horizon: 2022
subnational:
  method: cohort-ratios
  earlier: {file: ../../../../../shared/data/chile/ine_base2017_region_urban_rural_age5_2002_2035.csv, date: 2002-06-30}
  parent: ../../../../../shared/data/chile/ine_base2017_national_single_age_1992_2050.csv
