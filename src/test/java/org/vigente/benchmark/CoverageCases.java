package org.vigente.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.Studies;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.result.Result;
import org.vigente.engine.stage.uncertainty.Intervals;
import org.vigente.formats.read.study.LoadedStudy;

/** Forecasts with intervals from past origins, beside what happened, on the reference data's registers and regional panels. */
final class CoverageCases {

    static final List<String> BANDS =
            List.of("population_0_14", "population_15_64", "population_65_plus", "population_80_plus");

    private static final Path ROOT = Path.of("..", "shared", "benchmark");
    private static final int[] ORIGINS = {1987, 1992, 1997, 2002, 2007, 2012, 2016};
    private static final Map<String, List<Integer>> REGIONAL_ORIGINS =
            new TreeMap<>(Map.of("SWE", List.of(1981, 1991, 2001), "NZL", List.of(2005), "NOR", List.of(2010)));
    private static final String ASKED =
            "uncertainty: {trajectories: %d}\ntables: {age-bands: [0-14, 15-64, 65+, 80+]}\n";

    /** What happened to an indicator of a region, so many years after the origin. */
    record Happened(String region, int year, int ahead, String indicator, double value) {}

    record Forecast(String country, Intervals intervals, List<Happened> outcomes) {}

    private CoverageCases() {}

    static List<Forecast> nations(Path folder) throws IOException {
        List<Forecast> forecasts = new ArrayList<>();
        try (Stream<Path> countries = Files.list(ROOT.resolve("registers"))) {
            for (Path country : countries.sorted().toList()) {
                Map<Integer, double[][]> people = bySexAndAge(country.resolve("population.csv"));
                Map<Integer, double[][]> deaths = bySexAndAge(country.resolve("deaths.csv"));
                IntSummaryStatistics years = rows(country.resolve("births.csv")).stream()
                        .mapToInt(row -> Integer.parseInt(row[0]))
                        .summaryStatistics();
                for (int origin : ORIGINS) {
                    if (origin >= years.getMin() + 7 && origin <= years.getMax()) {
                        Intervals intervals = nation(folder, country, Math.max(years.getMin(), origin - 24), origin);
                        forecasts.add(new Forecast(
                                country.getFileName().toString(),
                                intervals,
                                outcomes(country, people, deaths, origin)));
                    }
                }
            }
        }
        return forecasts;
    }

    /** From a census at the origin, and one five years before it unless the forecast is blind. */
    static List<Forecast> regions(Path folder, boolean blind) throws IOException {
        List<Forecast> forecasts = new ArrayList<>();
        for (String country : REGIONAL_ORIGINS.keySet()) {
            Map<Integer, Map<String, double[][]>> people =
                    panel(ROOT.resolve("subnational/" + country + "/population.csv"));
            String day = country.equals("NZL") ? "06-30" : "01-01";
            for (int origin : REGIONAL_ORIGINS.get(country)) {
                int last = Math.min(origin + 10, Collections.max(people.keySet()));
                Files.writeString(folder.resolve("base.csv"), census(people.get(origin)));
                Files.writeString(folder.resolve("earlier.csv"), census(people.get(origin - 5)));
                for (String kind : List.of("births", "deaths")) {
                    Files.writeString(folder.resolve(kind + ".csv"), events(country, kind, origin));
                }
                String earlier = "benchmarks: [{file: earlier.csv, date: %d-%s, mapping: {region-sums: keep}}]\n"
                        .formatted(origin - 5, day);
                Intervals intervals = intervals(folder, 100, """
                        base: {file: base.csv, date: %d-%s, mapping: {region-sums: keep}}
                        horizon: %d
                        open-age: 85
                        observations:
                          - {source: r, kind: births, file: births.csv}
                          - {source: r, kind: deaths, file: deaths.csv}
                        """.formatted(origin, day, last) + (blind ? "" : earlier));
                List<Happened> outcomes = new ArrayList<>();
                people.get(origin + 5).forEach((region, ages) -> addPeople(region, origin + 5, 5, ages, outcomes));
                people.get(last).forEach((region, ages) -> addPeople(region, last, 10, ages, outcomes));
                forecasts.add(new Forecast(country, intervals, outcomes));
            }
        }
        return forecasts;
    }

    private static Intervals nation(Path folder, Path country, int first, int origin) throws IOException {
        for (String file : List.of("births.csv", "deaths.csv", "net_migration.csv")) {
            Files.writeString(folder.resolve(file), cut(country.resolve(file), 0, first, origin));
        }
        Files.writeString(folder.resolve("base.csv"), cut(country.resolve("population.csv"), 0, first, first));
        Files.writeString(
                folder.resolve("last.csv"), cut(country.resolve("population.csv"), 0, origin + 1, origin + 1));
        return intervals(folder, 200, """
                base: {file: base.csv, date: %d-01-01}
                horizon: %d
                observations:
                  - {source: r, kind: births, file: births.csv}
                  - {source: r, kind: deaths, file: deaths.csv}
                  - {source: r, kind: migrations, file: net_migration.csv}
                benchmarks: [{file: last.csv, date: %d-01-01}]
                """.formatted(first, origin + 11, origin + 1));
    }

    private static Intervals intervals(Path folder, int trajectories, String study) throws IOException {
        LoadedStudy loaded = Studies.read(
                Files.writeString(folder.resolve("study.yaml"), "name: s\n" + study + ASKED.formatted(trajectories)));
        return Intervals.around(((Outcome.Computed) new Engine().revise(loaded.study(), loaded.snapshot())).central())
                .orElseThrow();
    }

    private static List<Happened> outcomes(
            Path country, Map<Integer, double[][]> people, Map<Integer, double[][]> deaths, int origin)
            throws IOException {
        Map<Integer, Double> fertility = new HashMap<>();
        rows(country.resolve("asfr.csv"))
                .forEach(row -> fertility.merge(Integer.valueOf(row[0]), Double.valueOf(row[2]), Double::sum));
        List<Happened> outcomes = new ArrayList<>();
        for (int ahead : new int[] {1, 5, 10}) {
            int year = origin + ahead;
            if (people.containsKey(year + 1)) {
                addPeople(Result.TOTAL, year + 1, ahead, people.get(year + 1), outcomes);
                for (Sex sex : Sex.values()) {
                    int s = sex.ordinal();
                    var mx = new double[101];
                    Arrays.setAll(
                            mx,
                            age -> deaths.get(year)[s][age]
                                    / Math.max(0.5, (people.get(year)[s][age] + people.get(year + 1)[s][age]) / 2));
                    mx[100] = Math.max(0.3, mx[100]);
                    outcomes.add(new Happened(
                            Result.TOTAL, year, ahead, "e0_" + sex.label(), LifeTable.lifeExpectancy(sex, mx)));
                }
            }
            if (fertility.containsKey(year)) {
                outcomes.add(new Happened(Result.TOTAL, year, ahead, "tfr", fertility.get(year)));
            }
        }
        return outcomes;
    }

    private static void addPeople(String region, int year, int ahead, double[][] people, List<Happened> outcomes) {
        int[] starts = {0, 15, 65, 80};
        int[] ends = {15, 65, 101, 101};
        var bands = new double[starts.length];
        for (int band = 0; band < bands.length; band++) {
            bands[band] = Sums.of(people[0], starts[band], ends[band]) + Sums.of(people[1], starts[band], ends[band]);
            outcomes.add(new Happened(region, year, ahead, BANDS.get(band), bands[band]));
        }
        outcomes.add(new Happened(region, year, ahead, "population", bands[0] + bands[1] + bands[2]));
        outcomes.add(new Happened(region, year, ahead, "dependency_ratio", 100 * (bands[0] + bands[2]) / bands[1]));
    }

    /** The regions' own, or else the nation's. */
    private static String events(String country, String kind, int origin) throws IOException {
        Path own = ROOT.resolve("subnational/" + country + "/" + kind + ".csv");
        Path national = ROOT.resolve("registers/" + country + "/" + kind + ".csv");
        if (Files.exists(own) || Files.exists(national)) {
            return cut(Files.exists(own) ? own : national, Files.exists(own) ? 1 : 0, origin - 10, origin - 1);
        }
        var text = new StringBuilder("year," + kind + "\n");
        for (String[] row : rows(ROOT.resolve("un/" + country + "/wpp2024_annual.csv"))) {
            if (Integer.parseInt(row[0]) >= origin - 10 && Integer.parseInt(row[0]) < origin) {
                text.append(row[0])
                        .append(',')
                        .append(row[kind.equals("births") ? 1 : 2])
                        .append('\n');
            }
        }
        return text.toString();
    }

    private static String census(Map<String, double[][]> regions) {
        var text = new StringBuilder("region,sex,age,population\n");
        regions.forEach((region, people) -> {
            for (Sex sex : Sex.values()) {
                for (int age = 0; age <= 85; age += 5) {
                    text.append('"')
                            .append(region)
                            .append("\",")
                            .append(sex.label())
                            .append(',')
                            .append(age)
                            .append(',');
                    text.append(people[sex.ordinal()][age]).append('\n');
                }
            }
        });
        return text.toString();
    }

    /** By year and region. Where the table has no sex, each gets half. */
    private static Map<Integer, Map<String, double[][]>> panel(Path file) throws IOException {
        Map<Integer, Map<String, double[][]>> years = new TreeMap<>();
        for (String[] row : rows(file)) {
            double[][] people = years.computeIfAbsent(Integer.valueOf(row[1]), added -> new TreeMap<>())
                    .computeIfAbsent(row[0], added -> new double[Sex.COUNT][101]);
            for (Sex sex : Sex.values()) {
                double share = row.length == 4 ? 0.5 : row[2].equals(sex.label()) ? 1 : 0;
                people[sex.ordinal()][Math.min(85, Integer.parseInt(row[row.length - 2]))] +=
                        share * Double.parseDouble(row[row.length - 1]);
            }
        }
        return years;
    }

    private static Map<Integer, double[][]> bySexAndAge(Path file) throws IOException {
        Map<Integer, double[][]> years = new TreeMap<>();
        for (String[] row : rows(file)) {
            double[][] year = years.computeIfAbsent(Integer.valueOf(row[0]), added -> new double[Sex.COUNT][101]);
            year[row[1].equals(Sex.FEMALE.label()) ? 0 : 1][Math.min(100, Integer.parseInt(row[2]))] +=
                    Double.parseDouble(row[3]);
        }
        return years;
    }

    private static String cut(Path file, int column, int first, int last) throws IOException {
        List<String> lines = Files.readAllLines(file);
        var text = new StringBuilder(lines.get(0)).append('\n');
        for (String line : lines.subList(1, lines.size())) {
            int year = Integer.parseInt(line.split(",", -1)[column]);
            text.append(year >= first && year <= last ? line + "\n" : "");
        }
        return text.toString();
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
