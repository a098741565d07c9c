package org.vigente.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.vigente.benchmark.CoverageCases.Forecast;
import org.vigente.benchmark.CoverageCases.Happened;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.stage.uncertainty.FittedSpreads;

/**
 * Back-tests the intervals, and fits {@link FittedSpreads} afresh. Each spread is scaled until the outcomes that it governs
 * need no wider and no narrower intervals. The fit is then repeated with some countries left out, and scored on those.
 */
final class IntervalCoverage {

    private static final int FOLDS = 3;

    /** The default methods were chosen on these same data and will miss by more elsewhere, so the fit aims a little high. */
    private static final double AIM_OF_80 = 0.83;

    private static final double AIM_OF_95 = 0.96;

    /** For each of the record's components in turn, the indicators that set it. */
    private static final List<List<String>> SET_BY = List.of(
            List.of("tfr", "population_0_14"),
            List.of("e0_female"),
            List.of("e0_male"),
            List.of("population_65_plus", "population_80_plus"),
            List.of("population", "population_15_64"),
            List.of("population", "population_15_64"),
            List.of("population", "population_15_64"),
            List.of("population_0_14"),
            List.of("population_65_plus", "population_80_plus"));

    /** An outcome's distance from the median, as a multiple of the distance to the 80% and to the 95% bound on its side. */
    private record Miss(String country, Happened outcome, double of80, double of95, boolean above) {}

    private IntervalCoverage() {}

    static void nations(Path folder) throws IOException {
        report("Registers", CoverageCases.nations(folder), false, 0, 1, 2, 3, 4);
    }

    /** The nation's spreads are taken as shipped, so fit those first. */
    static void regions(Path folder) throws IOException {
        report("Regions from two censuses", CoverageCases.regions(folder, false), true, 5, 7, 8);
        report("Regions from one census", CoverageCases.regions(folder, true), true, 6);
    }

    private static void report(String name, List<Forecast> forecasts, boolean byCountry, int... fitted) {
        FittedSpreads shipped = FittedSpreads.SHIPPED;
        List<String> countries =
                forecasts.stream().map(Forecast::country).distinct().toList();
        print(name + ", as shipped (in sample)", misses(forecasts, shipped), byCountry);
        double[] all = fit(forecasts, components(shipped), 3, byCountry, fitted);
        Report.line("Fitted to all %d countries: %s", countries.size(), spreads(all));
        List<Miss> heldOut = new ArrayList<>();
        for (int fold = 0; fold < FOLDS; fold++) {
            int left = fold;
            Map<Boolean, List<Forecast>> out = forecasts.stream()
                    .collect(Collectors.partitioningBy(one -> countries.indexOf(one.country()) % FOLDS == left));
            double[] others = fit(out.get(false), all, 2, byCountry, fitted);
            Report.line("Fitted without third %d: %s", fold + 1, spreads(others));
            heldOut.addAll(misses(out.get(true), spreads(others)));
        }
        print(name + ", each third of the countries with the spreads of the rest", heldOut, byCountry);
    }

    private static double[] fit(
            List<Forecast> forecasts, double[] start, int rounds, boolean byCountry, int... fitted) {
        double[] values = start.clone();
        for (int round = 0; round < rounds; round++) {
            List<Miss> misses = misses(forecasts, spreads(values));
            for (int component : fitted) {
                // A panel of many small areas must not outvote the others, so each has its own say.
                double need = misses.stream()
                        .filter(miss -> miss.outcome().ahead() > 1
                                && SET_BY.get(component).contains(miss.outcome().indicator()))
                        .collect(Collectors.groupingBy(miss -> byCountry ? miss.country() : ""))
                        .values()
                        .stream()
                        .mapToDouble(some -> Math.log(widening(some)))
                        .average()
                        .orElseThrow();
                // Other errors share each interval, so a spread must move further than the interval is to.
                values[component] = Math.max(0.1, Math.rint(100 * values[component] * Math.exp(1.4 * need)) / 100);
            }
        }
        return values;
    }

    /** The factor on the intervals that gives each its share of outcomes; the geometric mean for 80% and 95%. */
    private static double widening(List<Miss> misses) {
        return Math.sqrt(Report.quantile(misses.stream().mapToDouble(Miss::of80).toArray(), AIM_OF_80)
                * Report.quantile(misses.stream().mapToDouble(Miss::of95).toArray(), AIM_OF_95));
    }

    private static List<Miss> misses(List<Forecast> forecasts, FittedSpreads spreads) {
        List<Miss> misses = new ArrayList<>();
        for (Forecast forecast : forecasts) {
            Map<List<Object>, TableRow> bounds = new HashMap<>();
            forecast.intervals()
                    .draw(spreads)
                    .select(ResultTable.INTERVALS, Map.of())
                    .forEach(row -> bounds.put(List.of(row.region(), row.year(), row.indicator()), row));
            for (Happened outcome : forecast.outcomes()) {
                TableRow row = bounds.get(List.<Object>of(outcome.region(), outcome.year(), outcome.indicator()));
                double median = row.figure(Measure.MEDIAN);
                double error = outcome.value() - median;
                misses.add(new Miss(
                        forecast.country(),
                        outcome,
                        error / (row.figure(error > 0 ? Measure.HIGH80 : Measure.LOW80) - median),
                        error / (row.figure(error > 0 ? Measure.HIGH95 : Measure.LOW95) - median),
                        error > 0));
            }
        }
        return misses;
    }

    private static void print(String title, List<Miss> misses, boolean byCountry) {
        Report.line(
                "%n%s%n%% inside the 80%% and the 95%% interval (outcomes, %% above the median), by years ahead",
                title);
        Map<String, Map<Integer, List<Miss>>> rows = misses.stream()
                .collect(Collectors.groupingBy(
                        miss -> (byCountry ? miss.country() + " " : "")
                                + miss.outcome().indicator(),
                        TreeMap::new,
                        Collectors.groupingBy(miss -> miss.outcome().ahead(), TreeMap::new, Collectors.toList())));
        rows.forEach((name, horizons) -> {
            var cells = new StringBuilder();
            horizons.forEach((ahead, some) -> cells.append(String.format(
                    Locale.ROOT,
                    " | %2d: %3.0f %3.0f (%d, %2.0f)",
                    ahead,
                    percent(some, miss -> miss.of80() <= 1),
                    percent(some, miss -> miss.of95() <= 1),
                    some.size(),
                    percent(some, Miss::above))));
            Report.line("%-24s%s", name, cells);
        });
    }

    private static double percent(List<Miss> misses, Predicate<Miss> condition) {
        return 100.0 * misses.stream().filter(condition).count() / misses.size();
    }

    private static double[] components(FittedSpreads of) {
        return new double[] {
            of.fertility(),
            of.women(),
            of.men(),
            of.oldAges(),
            of.migration(),
            of.regions(),
            of.blindRegions(),
            of.children(),
            of.elderly()
        };
    }

    private static FittedSpreads spreads(double[] of) {
        return new FittedSpreads(of[0], of[1], of[2], of[3], of[4], of[5], of[6], of[7], of[8]);
    }
}
