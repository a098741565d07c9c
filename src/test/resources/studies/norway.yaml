# Norway has no migration series: the register's population, known each July, stands in for it as a yearly benchmark.
name: norway
base: {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 1993-01-01}
horizon: 2050
observations:
  - {source: births, kind: births, file: ../../../../../shared/data/norway/births_1967_2023.csv}
  - {source: deaths, kind: deaths, file: ../../../../../shared/data/norway/deaths_1967_2023.csv}
  - {source: asfr, kind: rates, file: ../../../../../shared/data/norway/asfr_1967_2022.csv}
benchmarks:
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 1994-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 1995-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 1996-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 1997-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 1998-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 1999-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2000-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2001-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2002-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2003-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2004-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2005-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2006-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2007-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2008-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2009-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2010-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2011-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2012-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2013-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2014-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2015-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2016-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2017-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2018-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2019-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2020-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2021-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2022-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2023-01-01}
  - {file: ../../../../../shared/data/norway/population_1jan_1967_2024.csv, date: 2024-01-01}
