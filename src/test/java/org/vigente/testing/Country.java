package org.vigente.testing;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** A synthetic country, with a census by single age in 2011 and births and deaths by region until 2023. */
public record Country(int regions, double population) {
    public static final int AGES = 101;
    public static final int FIRST_YEAR = 2011;
    public static final int LAST_YEAR = 2023;

    /** Where regions are more than this, their births and deaths are totals, as in most municipal series. */
    private static final int MOST_REGIONS_BY_AGE = 100;

    private static final String[] SEXES = {"female", "male"};

    public static String region(int number) {
        return "Region " + (number + 1);
    }

    public static double deathRate(int sex, int age) {
        return (age == 0 ? 0.008 : 0.0003) + (1 + 0.6 * sex) * 2e-5 * Math.exp(0.097 * age);
    }

    public static double birthRate(int age) {
        return age < 15 || age >= 50 ? 0 : 0.11 * Math.exp(-Math.pow((age - 28) / 9.5, 2));
    }

    public double persons(int region, int sex, int age) {
        double size = 0.25 + 1.5 * (region * 7 % regions) / regions;
        return population / regions * size * Math.exp(-Math.pow(age / (76.0 - 4 * sex), 4)) / 135;
    }

    /** Writes the files and a study of them on the default methods, with more settings, and returns the study. */
    public Path study(Path parent, String name, int horizon, String settings) throws IOException {
        Path folder = Files.createDirectories(parent.resolve(name));
        var random = new SplittableRandom(1);
        try (Writer census = Files.newBufferedWriter(folder.resolve("population.csv"));
                Writer births = Files.newBufferedWriter(folder.resolve("births.csv"));
                Writer deaths = Files.newBufferedWriter(folder.resolve("deaths.csv"))) {
            boolean byAge = regions <= MOST_REGIONS_BY_AGE;
            census.write("region,sex,age,population\n");
            births.write(byAge ? "year,region,mother_age,births\n" : "year,region,births\n");
            deaths.write(byAge ? "year,region,sex,age,deaths\n" : "year,region,deaths\n");
            for (int region = 0; region < regions; region++) {
                for (int i = 0; i < 2 * AGES; i++) {
                    census.write(row(persons(region, i / AGES, i % AGES), random, region(region), sexAndAge(i)));
                }
                for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
                    writeEvents(region, year, random, births, deaths);
                }
            }
        }
        return Files.writeString(folder.resolve("study.yaml"), """
                name: %1$s
                base: {file: population.csv, date: 2011-06-30}
                horizon: %2$d
                revise-every: 0s
                observations:
                  - {source: %1$s-births, kind: births, file: births.csv}
                  - {source: %1$s-deaths, kind: deaths, file: deaths.csv}
                %3$s
                """.formatted(name, horizon, settings));
    }

    private void writeEvents(int region, int year, SplittableRandom random, Writer births, Writer deaths)
            throws IOException {
        boolean byAge = regions <= MOST_REGIONS_BY_AGE;
        String place = year + "," + region(region);
        double allBorn = 0;
        double allDead = 0;
        for (int i = 0; i < 2 * AGES; i++) {
            double persons = persons(region, i / AGES, i % AGES) * (1 - 0.005 * (year - FIRST_YEAR));
            double born = i < AGES ? persons * birthRate(i) : 0;
            double dead = persons * deathRate(i / AGES, i % AGES);
            births.write(byAge && born > 0 ? row(born, random, place, Integer.toString(i)) : "");
            deaths.write(byAge ? row(dead, random, place, sexAndAge(i)) : "");
            allBorn += born;
            allDead += dead;
        }
        births.write(byAge ? "" : row(allBorn, random, place));
        deaths.write(byAge ? "" : row(allDead, random, place));
    }

    private static String sexAndAge(int index) {
        return SEXES[index / AGES] + "," + index % AGES;
    }

    private static String row(double expected, SplittableRandom random, String... labels) {
        long count = Math.max(0, Math.round(expected + Math.sqrt(expected) * random.nextGaussian()));
        return String.join(",", labels) + "," + count + "\n";
    }
}
