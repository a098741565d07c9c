package org.vigente.cli.calc.population;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.DecimalYear;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.base.CensusInterpolation;

public final class CensusInterpolationCalc implements Calculation {
    /** Growth is carried no further than this many years from a census. */
    private static final double FURTHEST = 5;

    @Override
    public Description describe() {
        return new Description(
                "interpolate-censuses",
                List.of("year"),
                List.of(
                        new Option("date", "", Message.of("calc.option.day")),
                        new Option("curve", "spline", Message.of("calc.option.curve"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        List<Rows> censuses = rows.split(List.of(rows.either("census_date"))).stream()
                .map(Rows::ageGroups)
                .sorted(Comparator.comparingDouble(CensusInterpolationCalc::dateOf))
                .toList();
        if (censuses.size() < 2) {
            throw rows.invalid(Message.of("calc.two-censuses"));
        }
        int[] ages = Arrays.stream(censuses.get(0).ages())
                .filter(age -> censuses.stream().allMatch(census -> Arrays.binarySearch(census.ages(), age) >= 0))
                .toArray();
        double[] dates =
                censuses.stream().mapToDouble(CensusInterpolationCalc::dateOf).toArray();
        double[][] counts =
                censuses.stream().map(census -> regrouped(census, ages)).toArray(double[][]::new);
        double date = DecimalYear.of(settings.date("date"));
        double[] population;
        if (settings.choice("curve", "spline", "growth").equals("spline")) {
            if (date < dates[0] || date > dates[dates.length - 1]) {
                throw settings.invalid("date", Message.of("calc.beyond-spline"));
            }
            population = CensusInterpolation.between(dates, counts, date);
        } else {
            int[] nearest = IntStream.range(0, dates.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> Math.abs(dates[i] - date)))
                    .mapToInt(Integer::intValue)
                    .toArray();
            if (date < dates[0] - FURTHEST || date > dates[dates.length - 1] + FURTHEST) {
                throw settings.invalid("date", Message.of("calc.beyond-censuses"));
            }
            population = CensusInterpolation.move(
                    counts[nearest[0]], dates[nearest[0]], counts[nearest[1]], dates[nearest[1]], date);
        }
        for (int group = 0; group < ages.length; group++) {
            out.row().put("age", ages[group]).put("population", population[group]);
        }
    }

    /** Into the groups that all the censuses have in common. */
    private static double[] regrouped(Rows census, int[] bounds) {
        int[] ages = census.ages();
        double[] counts = census.counts("population");
        var groups = new double[bounds.length];
        for (int i = 0; i < ages.length; i++) {
            int at = Arrays.binarySearch(bounds, ages[i]);
            groups[at >= 0 ? at : -at - 2] += counts[i];
        }
        return groups;
    }

    private static double dateOf(Rows census) {
        try {
            return DecimalYear.of(LocalDate.parse(census.text(0, "census_date")));
        } catch (DateTimeParseException e) {
            throw census.invalid(0, "census_date", Message.of("calc.write-day"));
        }
    }
}
