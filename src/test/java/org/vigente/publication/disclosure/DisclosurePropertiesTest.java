package org.vigente.publication.disclosure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Engine;
import org.vigente.engine.Studies;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.study.LoadedStudy;

/**
 * A reader turns every figure that is shown for a census into an equation in the people by region, sex and age, and solves
 * them all together. The equations are written here from the manual, apart from the indicators' own declarations.
 */
class DisclosurePropertiesTest {

    private static final int THRESHOLD = 5;
    private static final int REGIONS = 5;
    private static final int GROUPS = 19;
    private static final int OPEN = 999;
    private static final Map<String, Set<String>> CENSUS = Map.of("year", Set.of("2015"));

    @Test
    void noSmallGroupOfPeopleCanBeWorkedOutFromAllThatIsShown(@TempDir Path folder) {
        Set<String> everShown = new HashSet<>();
        Set<String> everWithheld = new HashSet<>();
        int small = 0;
        for (int seed = 0; seed < 40; seed++) {
            var random = new Random(seed);
            double[] people = census(random);
            int from = 5 * random.nextInt(15);
            var loaded = load(
                    folder,
                    people,
                    from + "-" + (from + 4) + ", " + from + "-" + (from + 9) + ", 85+",
                    seed % 2 == 0,
                    "year,births\n2015,900\n",
                    "year,deaths\n2015,500\n");
            Study study = loaded.study();
            Result result =
                    Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
            var known = new Equations();
            for (TableRow row : shown(result, study, ResultTable.POPULATION)) {
                if (row.has(Measure.POPULATION)) {
                    known.add(sum(
                            study, row.region(), (sex, age) -> sex == row.sex().ordinal() && age == row.age() ? 1 : 0));
                }
            }
            for (TableRow row : shown(result, study, ResultTable.INDICATORS)) {
                (row.has(Measure.VALUE) ? everShown : everWithheld).add(row.indicator());
                if (row.has(Measure.VALUE)) {
                    known.add(equation(study, row));
                }
            }
            for (double[] group : groups(study)) {
                if (SmallCounts.isSmall(dot(group, people), THRESHOLD)) {
                    small++;
                    assertThat(known.give(group))
                            .as("seed %s: %s", seed, describe(group))
                            .isFalse();
                }
            }
        }
        assertThat(small).isGreaterThan(1000);
        assertThat(everShown).as("every indicator is shown somewhere").containsAll(everWithheld);
        assertThat(everWithheld)
                .contains("percent_65_plus", "population_85_plus", "median_age", "crude_birth_rate", "care");
    }

    /** The reader knows the population and the age pattern, and so takes any rate back to its events. */
    @Test
    void noSmallCountOfBirthsOrDeathsCanBeWorkedOutFromTheIndicators(@TempDir Path folder) {
        Map<String, Integer> kinds = new HashMap<>();
        List.of("births", "crude_birth_rate", "tfr", "mean_age_childbearing").forEach(name -> kinds.put(name, 0));
        List.of("deaths", "crude_death_rate", "e0_female", "e0_male", "infant_mortality")
                .forEach(name -> kinds.put(name, 1));
        Set<String> everShown = new HashSet<>();
        int small = 0;
        for (int seed = 0; seed < 20; seed++) {
            var random = new Random(seed);
            var people = new double[REGIONS * 2 * GROUPS];
            Arrays.fill(people, 2000);
            // Each region's births and deaths take the places of its youngest girls and boys.
            var events = new double[people.length];
            List<StringBuilder> files =
                    List.of(new StringBuilder("year,region,births\n"), new StringBuilder("year,region,deaths\n"));
            for (int cell = 0; cell < 2 * REGIONS; cell++) {
                int count = cell > 1 && random.nextInt(5) == 0 ? 1 + random.nextInt(4) : 500 + random.nextInt(900);
                events[cell * GROUPS] = count;
                files.get(cell % 2).append("2015,R" + cell / 2 + "," + count + "\n");
            }
            var loaded = load(folder, people, "85+", seed % 2 == 0, files.get(0), files.get(1));
            Study study = loaded.study();
            Result result =
                    Studies.revise(new Engine(), loaded, loaded.snapshot()).result();
            var known = new Equations();
            for (TableRow row : shown(result, study, ResultTable.INDICATORS)) {
                if (row.has(Measure.VALUE) && kinds.containsKey(row.indicator())) {
                    everShown.add(row.indicator());
                    known.add(eventsOf(study, row.region(), kinds.get(row.indicator())));
                }
            }
            for (String place : study.regions().names()) {
                for (double[] count : List.of(eventsOf(study, place, 0), eventsOf(study, place, 1))) {
                    if (SmallCounts.isSmall(dot(count, events), THRESHOLD)) {
                        small++;
                        assertThat(known.give(count))
                                .as("seed %s: %s", seed, place)
                                .isFalse();
                    }
                }
            }
        }
        assertThat(small).isGreaterThan(20);
        assertThat(everShown).isEqualTo(kinds.keySet());
    }

    private static double[] eventsOf(Study study, String place, int kind) {
        return sum(study, place, (sex, age) -> sex == kind && age == 0 ? 1 : 0);
    }

    /** What an indicator's value says of the people. One that is not known here fails the test. */
    private static double[] equation(Study study, TableRow row) {
        String region = row.region();
        double value = row.figure(Measure.VALUE);
        double[] all = aged(study, region, 0, OPEN);
        double[] children = aged(study, region, 0, 14);
        double[] adults = aged(study, region, 15, 64);
        double[] elderly = aged(study, region, 65, OPEN);
        double[] men = sum(study, region, (sex, age) -> sex);
        double[] women = less(all, 1, men);
        if (row.indicator().matches("population_\\d.*")) {
            String[] ages = row.indicator().replace("plus", "" + OPEN).split("_", -1);
            return aged(study, region, Integer.parseInt(ages[1]), Integer.parseInt(ages[2]));
        }
        int median = (int) (value / 5) * 5;
        return switch (row.indicator()) {
            case "population", "growth_rate", "crude_birth_rate", "crude_death_rate", "net_migration_rate" -> all;
            case "care" -> sum(study, region, (sex, age) -> age < 70 ? 0 : age < 80 ? 1 : 2 + sex);
            case "population_female" -> women;
            case "population_male" -> men;
            case "sex_ratio" -> less(men, value / 100, women);
            case "median_age" ->
                less(
                        less(aged(study, region, 0, median - 1), 0.5, all),
                        (median - value) / 5,
                        aged(study, region, median, median));
            case "percent_0_14" -> less(children, value / 100, all);
            case "percent_15_64" -> less(adults, value / 100, all);
            case "percent_65_plus" -> less(elderly, value / 100, all);
            case "dependency_ratio" -> less(less(children, -1, elderly), value / 100, adults);
            case "child_dependency_ratio" -> less(children, value / 100, adults);
            case "old_age_dependency_ratio" -> less(elderly, value / 100, adults);
            case "ageing_index" -> less(elderly, value / 100, children);
            case "parent_support_ratio" ->
                less(aged(study, region, 80, OPEN), value / 100, aged(study, region, 40, 44));
            case "births",
                    "deaths",
                    "net_international",
                    "tfr",
                    "mean_age_childbearing",
                    "e0_female",
                    "e0_male",
                    "infant_mortality" -> new double[all.length];
            default -> throw new AssertionError("Write the equation of " + row.indicator());
        };
    }

    /** Each cell, each broad group and each total of every place, by sex and for both. */
    private static List<double[]> groups(Study study) {
        List<int[]> ranges = new ArrayList<>(
                List.of(new int[][] {{0, OPEN}, {0, 14}, {15, 64}, {65, OPEN}, {80, OPEN}, {85, OPEN}}));
        for (int age = 0; age < 5 * GROUPS; age += 5) {
            ranges.add(new int[] {age, age});
        }
        List<double[]> groups = new ArrayList<>();
        for (String place : study.regions().names()) {
            for (int[] range : ranges) {
                for (int without : new int[] {0, 1, -1}) {
                    groups.add(sum(
                            study, place, (sex, age) -> sex != without && age >= range[0] && age <= range[1] ? 1 : 0));
                }
            }
        }
        return groups;
    }

    private static double[] census(Random random) {
        var people = new double[REGIONS * 2 * GROUPS];
        for (int region = 0; region < REGIONS; region++) {
            double size = region == 0 ? 2000 : Math.exp(8 * random.nextDouble() - 2);
            for (int cell = 0; cell < 2 * GROUPS; cell++) {
                double survivors = Math.exp(-4 * Math.pow(cell % GROUPS / (GROUPS - 1.0), 4));
                people[region * 2 * GROUPS + cell] = region > 0 && random.nextInt(25) == 0
                        ? 1
                        : Math.rint(size * survivors * (random.nextDouble() + 0.2) + 0.3);
            }
        }
        return people;
    }

    private static LoadedStudy load(
            Path folder, double[] people, String bands, boolean nested, CharSequence births, CharSequence deaths) {
        var census = new StringBuilder("region,sex,age,population\n");
        for (int cell = 0; cell < people.length; cell++) {
            census.append("R%s,%s,%s,%s\n"
                    .formatted(cell / GROUPS / 2, cell / GROUPS % 2 == 0 ? "female" : "male", cell % GROUPS * 5, (int)
                            people[cell]));
        }
        Studies.write(folder, "population.csv", census);
        Studies.write(
                folder, "care.csv", "sex,age,rate\nfemale,70-79,0.1\nmale,70-79,0.1\nfemale,80+,0.2\nmale,80+,0.3\n");
        Studies.write(folder, "regions.csv", "region,parent\nR0,A\nR1,A\nR2,B\nR3,B\nR4,B\n");
        Studies.write(folder, "births.csv", births);
        Studies.write(folder, "deaths.csv", deaths);
        return Studies.load(folder, """
                name: small
                base: {file: population.csv, date: 2015-01-01}
                horizon: 2015
                step: 5
                open-age: 90
                observations:
                  - {source: b, kind: births, file: births.csv}
                  - {source: d, kind: deaths, file: deaths.csv}
                derived: {care: {file: care.csv}}
                tables: {age-bands: [%s]}
                %s
                """.formatted(bands, nested ? "regions: regions.csv" : ""));
    }

    private static List<TableRow> shown(Result result, Study study, ResultTable table) {
        return result.blocks(table).stream()
                .map(new SmallCounts(table, CENSUS, study, THRESHOLD, result::blocks))
                .flatMap(block -> block.select(CENSUS).stream())
                .toList();
    }

    private static double[] aged(Study study, String place, int first, int last) {
        return sum(study, place, (sex, age) -> age >= first && age <= last ? 1 : 0);
    }

    private static double[] sum(Study study, String place, IntBinaryOperator weight) {
        var sum = new double[REGIONS * 2 * GROUPS];
        for (int region : study.regions().members(study.regions().find(place))) {
            int number = Integer.parseInt(study.regions().name(region).substring(1));
            for (int cell = 0; cell < 2 * GROUPS; cell++) {
                sum[number * 2 * GROUPS + cell] = weight.applyAsInt(cell / GROUPS, cell % GROUPS * 5);
            }
        }
        return sum;
    }

    private static double[] less(double[] one, double times, double[] other) {
        var rest = new double[one.length];
        Arrays.setAll(rest, i -> one[i] - times * other[i]);
        return rest;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private static List<String> describe(double[] group) {
        List<String> cells = new ArrayList<>();
        for (int cell = 0; cell < group.length; cell++) {
            if (group[cell] != 0) {
                cells.add("R" + cell / GROUPS / 2 + "/" + cell / GROUPS % 2 + "/" + cell % GROUPS * 5);
            }
        }
        return cells;
    }

    /** An orthonormal basis of the sums that the reader knows. */
    private static final class Equations {
        private final List<double[]> basis = new ArrayList<>();

        void add(double[] sum) {
            double[] rest = rest(sum);
            double length = Math.sqrt(dot(rest, rest));
            if (length > 1e-7) {
                basis.add(Arrays.stream(rest).map(part -> part / length).toArray());
            }
        }

        boolean give(double[] sum) {
            double[] rest = rest(sum);
            return dot(rest, rest) < 1e-12;
        }

        private double[] rest(double[] sum) {
            double[] rest = sum;
            for (double[] unit : basis) {
                rest = less(rest, dot(rest, unit), unit);
            }
            return rest;
        }
    }
}
