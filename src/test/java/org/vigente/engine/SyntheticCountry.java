package org.vigente.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of a small synthetic country with three regions, one of them tiny: a 2010 base, a 2018 census, events from
 * 2005 to 2019 with noise, unknowns and a missing year, and tables for the {@code given} methods.
 */
public final class SyntheticCountry {
    public static final List<String> REGIONS = List.of("North", "South", "Isla");
    public static final String OBSERVATIONS = """
            observations:
              - {source: births, kind: births, file: births.csv}
              - {source: deaths, kind: deaths, file: deaths.csv}
            """;

    private static final List<String> SEXES = List.of("female", "male");
    private static final double[] COHORT = {900, 400, 3};

    private SyntheticCountry() {}

    public static void write(Path directory, long seed) {
        var random = new Random(seed);
        Studies.write(directory, "base.csv", census(random, 1));
        Studies.write(directory, "census.csv", census(random, 1.04));
        Studies.write(directory, "old-census.csv", census(random, 0.97));
        var births = new StringBuilder("year,region,mother_age,births\n");
        var deaths = new StringBuilder("year,region,sex,age,deaths\n");
        var migrants = new StringBuilder("year,region,immigrants,emigrants,internal_in,internal_out\n");
        for (int year = 2005; year <= 2019; year++) {
            for (int region = 0; region < COHORT.length; region++) {
                String place = year + "," + REGIONS.get(region) + ",";
                for (int age = 15; age < 50 && year != 2014; age += 5) {
                    births.append(
                            place + age + "," + draw(random, 5 * size(region, age) * fertility(age, year)) + "\n");
                }
                births.append(year == 2014 ? "" : place + "unknown," + draw(random, COHORT[region] / 100) + "\n");
                for (String sex : SEXES) {
                    for (int age = 0; age <= 100; age++) {
                        deaths.append(place + sex + "," + age + ","
                                + draw(random, size(region, age) * mortality(age, year)) + "\n");
                    }
                }
                migrants.append(
                        place + draw(random, COHORT[region] / 3) + "," + draw(random, COHORT[region] / 2) + ",");
                migrants.append(draw(random, COHORT[region] / 4) + "," + draw(random, COHORT[region] / 5 + 5) + "\n");
            }
        }
        Studies.write(directory, "births.csv", births);
        Studies.write(directory, "deaths.csv", deaths);
        Studies.write(directory, "migrants.csv", migrants);
        Studies.write(directory, "transitions.csv", transitions(random));
        Studies.write(directory, "areas.csv", byArea(census(random, 0.7), census(random, 0.3)));
        Studies.write(directory, "old-areas.csv", byArea(census(random, 0.6), census(random, 0.35)));
        Studies.write(directory, "given.csv", given());
    }

    private static String census(Random random, double scale) {
        var table = new StringBuilder("region,sex,age,population\n");
        for (int region = 0; region < COHORT.length; region++) {
            for (String sex : SEXES) {
                for (int age = 0; age <= 90; age += 5) {
                    table.append(REGIONS.get(region) + "," + sex + "," + age + ",");
                    table.append(draw(random, 5 * scale * size(region, age + 2)))
                            .append('\n');
                }
            }
        }
        return table.toString();
    }

    private static String byArea(String urban, String rural) {
        return Stream.concat(
                        urban.lines().skip(1).map(row -> "urban," + row),
                        rural.lines().skip(1).map(row -> "rural," + row))
                .collect(Collectors.joining("\n", "area,region,sex,age,population\n", "\n"));
    }

    private static String transitions(Random random) {
        var table = new StringBuilder("origin,destination,sex,age,migrants\n");
        for (int origin = 0; origin < COHORT.length; origin++) {
            for (int destination = 0; destination < COHORT.length; destination++) {
                for (int age = 5; age <= 80 && origin != destination; age += 5) {
                    for (String sex : SEXES) {
                        double movers = Math.min(size(origin, age), size(destination, age)) * (age < 35 ? 0.4 : 0.1);
                        table.append(String.join(",", REGIONS.get(origin), REGIONS.get(destination), sex, "" + age));
                        table.append(',').append(draw(random, movers)).append('\n');
                    }
                }
            }
        }
        return table.toString();
    }

    private static String given() {
        var table = new StringBuilder("year,sex,age,asfr,mx,net_migrants\n");
        for (int year : new int[] {2010, 2025}) {
            for (String sex : SEXES) {
                for (int age = 0; age <= 100; age++) {
                    double migrants = age > 90 ? -5 : age >= 20 && age < 30 ? 10 : 0;
                    table.append(String.format(
                            Locale.ROOT,
                            "%d,%s,%d,%.6f,%.6f,%.1f%n",
                            year,
                            sex,
                            age,
                            fertility(age, year),
                            mortality(age, year),
                            migrants));
                }
            }
        }
        return table.toString();
    }

    private static double size(int region, int age) {
        return COHORT[region] * StrictMath.exp(-0.004 * age - 0.0004 * StrictMath.exp(0.092 * age));
    }

    private static double fertility(int age, int year) {
        return age < 15 || age >= 50
                ? 0
                : (0.13 - 0.001 * (year - 2005)) * StrictMath.exp(-StrictMath.pow((age - 26) / 9.5, 2));
    }

    private static double mortality(int age, int year) {
        return ((age == 0 ? 0.012 : 0.0004) + 0.000037 * StrictMath.exp(0.092 * age))
                * StrictMath.exp(-0.01 * (year - 2005));
    }

    private static long draw(Random random, double mean) {
        return Math.max(
                0, (long) Math.floor(mean + Math.sqrt(mean) * random.nextGaussian() * 0.7 + random.nextDouble()));
    }
}
