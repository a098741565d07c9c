# Choose the country with where: {region: Uruguay}.
title: UN World Population Prospects 2024, population by age and sex, in thousands
tried: false
decimal: point
scale: 1000
columns: {region: Location, year: Time, age: AgeGrp, population_male: PopMale, population_female: PopFemale}
where: {Variant: Medium}
