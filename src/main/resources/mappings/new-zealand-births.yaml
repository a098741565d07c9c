title: Statistics New Zealand, births by region and mother's age, in years to June
known-by: [rc13, rc13desc, year, age_grp_mother, sex, count]
kind: births
columns: {region: rc13desc, year_to_june: year, mother_age: age_grp_mother, births: count}
