package org.vigente.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Studies of {@link SyntheticCountry} whose registers are dated by month of occurrence and of registration. */
final class RegisterCases {
    private static final int FIRST_MONTH = 12 * 2014;
    private static final int LAST_MONTH = 12 * 2019 + 7;
    private static final double[] BIRTHS_A_MONTH = {150, 70, 1};
    private static final int[] DELAYS = {0, 1, 2, 5, 14, 40};
    private static final double[] SHARES = {0.58, 0.25, 0.08, 0.04, 0.03, 0.02};
    private static final String BASE = "base: {file: base.csv, date: 2014-01-01}\n";

    /** Says how a register departs from the usual, in a region and a month of registration. */
    private interface Trouble {
        double factor(int region, int registered);
    }

    /** Add new ones last. */
    static final List<Case> ALL = List.of(
            new Case("nowcast", study(BASE, "steady", "")),
            new Case("nowcast-step-5", study(BASE + "step: 5\n", "steady", "")),
            new Case("nowcast-mid-year", study(BASE.replace("01-01", "06-30"), "steady", "observed-until: 2019-03")),
            new Case("nowcast-unfinished-month", study(BASE, "unfinished", "")),
            new Case("nowcast-silent-region", study(BASE, "silent", "")),
            new Case("nowcast-backlog", study(BASE, "backlog", "")),
            new Case("nowcast-census", study(BASE, "steady", "benchmarks: [{file: census.csv, date: 2018-11-20}]")),
            new Case("as-registered", study(BASE, "steady", "corrections: {late-registration: none}")),
            new Case("cohort-cut-off", study(BASE, "steady", "corrections: {late-registration: cohort}")),
            new Case(
                    "cohort-cut-off-12",
                    study(BASE, "backlog", "corrections: {late-registration: {method: cohort, months: 12}}")),
            new Case("period-cut-off", study(BASE, "steady", "corrections: {late-registration: period}")),
            new Case(
                    "period-cut-off-12",
                    study(BASE, "backlog", "corrections: {late-registration: {method: period, months: 12}}")),
            new Case("brass-pf", brass("parities.csv")),
            new Case("brass-pf-brass", brass("parities.csv, variant: brass")),
            new Case("brass-pf-census-rates", brass("parities-rates.csv, year: 2016")),
            new Case("brass-pf-no-births", brass("parities-rates.csv, year: 2005")),
            new Case("combine", combined("", "surveys-until: 2010, register-from: 2015")),
            new Case("combine-logistic", combined("method: logistic, lower: 1.2, upper: 6, ", "surveys-until: 2010")),
            new Case("combine-too-early", combined("", "surveys-until: 2010, register-from: 2025")),
            new Case("heaping-kept", study(BASE.replace("base.csv", "heaped.csv"), "steady", "")),
            new Case(
                    "heaping-censuses",
                    study(
                            BASE.replace("base.csv", "heaped.csv, age-heaping: gray"),
                            "steady",
                            "benchmarks: [{file: heaped.csv, date: 2018-11-20, age-heaping: gray}]")),
            new Case(
                    "heaping-deaths",
                    study(BASE, "steady", "").replace("steady-deaths.csv", "steady-deaths.csv, age-heaping: gray")));

    record Case(String name, String study) {}

    private RegisterCases() {}

    static void write(Path directory) {
        SyntheticCountry.write(directory, 0);
        registers(directory, "steady", (region, month) -> 1);
        registers(directory, "unfinished", (region, month) -> month == LAST_MONTH ? 0.3 : 1);
        registers(directory, "silent", (region, month) -> region == 1 && month > LAST_MONTH - 4 ? 0 : 1);
        registers(directory, "backlog", (region, month) -> switch (LAST_MONTH - month) {
            case 9, 10, 11 -> 0.2;
            case 8 -> 3.4;
            default -> 1;
        });
        Studies.write(directory, "heaped.csv", heapedCensus());
        Studies.write(
                directory, "parities.csv", "age,parity\n15,0.1\n20,0.55\n25,1.2\n30,1.9\n35,2.4\n40,2.7\n45,2.8\n");
        Studies.write(directory, "parities-rates.csv", """
                age,parity,asfr,women
                15,0.08,0.04,6000
                20,0.55,0.11,5900
                25,1.2,0.12,5800
                30,1.7,0.08,5600
                35,2.0,0.03,5500
                40,2.1,0.01,5400
                45,2.1,0.002,5200
                """);
        Studies.write(
                directory,
                "surveys.csv",
                "year,tfr\n1995,3.4\n1999,3.0\n1999,3.2\n2004,2.6\n2009,2.4\n2012,2.2\n2016,2.1\n");
    }

    private static String study(String frame, String register, String more) {
        return """
                name: synthetic
                horizon: 2030
                %1$sobservations:
                  - {source: births, kind: births, file: %2$s-births.csv}
                  - {source: deaths, kind: deaths, file: %2$s-deaths.csv}
                %3$s
                """.formatted(frame, register, more);
    }

    private static String brass(String options) {
        return study(BASE, "steady", "corrections: {birth-omission: {method: brass-pf, file: " + options + "}}");
    }

    private static String combined(String method, String options) {
        return study(BASE, "steady", "fertility: {" + method + "combine: {file: surveys.csv, " + options + "}}");
    }

    private static void registers(Path directory, String name, Trouble trouble) {
        String dates = "year,month,registration_year,registration_month,region,";
        var births = new StringBuilder(dates + "mother_age,births\n");
        var deaths = new StringBuilder(dates + "sex,age,deaths\n");
        for (int month = FIRST_MONTH; month <= LAST_MONTH; month++) {
            double season = 1 + 0.1 * StrictMath.cos(month * Math.PI / 6);
            for (int delay = 0; delay < DELAYS.length && month + DELAYS[delay] <= LAST_MONTH; delay++) {
                int registered = month + DELAYS[delay];
                for (int region = 0; region < BIRTHS_A_MONTH.length; region++) {
                    // A seed for each cell keeps the registers alike wherever they have no trouble.
                    var random = new Random(7919L * (100L * month + 10L * delay + region));
                    String cell = "%s,%s,%s,%s,%s,"
                            .formatted(
                                    month / 12,
                                    month % 12 + 1,
                                    registered / 12,
                                    registered % 12 + 1,
                                    SyntheticCountry.REGIONS.get(region));
                    double mean = BIRTHS_A_MONTH[region] * SHARES[delay] * trouble.factor(region, registered);
                    for (long left = draw(random, mean * season); left > 0; left--) {
                        births.append(cell + (15 + random.nextInt(13) + random.nextInt(15)) + ",1\n");
                    }
                    for (long left = draw(random, 0.6 * mean / season); left > 0; left--) {
                        deaths.append(
                                cell + (random.nextBoolean() ? "female," : "male,") + ageAtDeath(random) + ",1\n");
                    }
                }
            }
        }
        Studies.write(directory, name + "-births.csv", births);
        Studies.write(directory, name + "-deaths.csv", deaths);
    }

    /** A third of the adults' ages are rounded down to a multiple of five. */
    private static int ageAtDeath(Random random) {
        int age = (int) Math.min(104, 82 + 11 * StrictMath.log(-StrictMath.log(random.nextDouble())));
        return random.nextInt(50) == 0 || age < 0 ? 0 : age > 20 && random.nextInt(3) == 0 ? age - age % 5 : age;
    }

    private static String heapedCensus() {
        var random = new Random(5);
        var table = new StringBuilder("region,sex,age,population\n");
        for (int region = 0; region < BIRTHS_A_MONTH.length; region++) {
            for (String sex : List.of("female", "male")) {
                for (int age = 0; age <= 95; age++) {
                    double living = 6 * BIRTHS_A_MONTH[region] * StrictMath.exp(-StrictMath.pow(age / 78.0, 5));
                    double preference = age < 20 ? 1 : age % 5 == 0 ? 1.6 : 0.85;
                    table.append(SyntheticCountry.REGIONS.get(region) + "," + sex + "," + age + ",");
                    table.append(draw(random, living * preference)).append('\n');
                }
            }
        }
        return table.toString();
    }

    private static long draw(Random random, double mean) {
        return Math.max(0, (long) Math.floor(mean + Math.sqrt(mean) * random.nextGaussian() + random.nextDouble()));
    }
}
