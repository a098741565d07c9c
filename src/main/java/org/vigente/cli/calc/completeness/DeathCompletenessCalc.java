package org.vigente.cli.calc.completeness;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.DecimalYear;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.completeness.DeathCompleteness;
import org.vigente.engine.demography.completeness.DeathDistribution;

public final class DeathCompletenessCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "death-completeness",
                List.of(),
                List.of(
                        new Option("first-age", "", Message.of("calc.option.first-group")),
                        new Option("last-age", "", Message.of("calc.option.last-group")),
                        new Option("e-open", "", Message.of("calc.option.open-expectancy"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        Rows sorted = rows.steps("age", 0, 5);
        double years = year(sorted, "date2") - year(sorted, "date1");
        if (years <= 0) {
            throw sorted.invalid(0, "date2", Message.of("calc.census-order"));
        }
        double[] migrants =
                rows.has("net_migrants_per_year") ? sorted.numbers("net_migrants_per_year") : new double[rows.size()];
        var data = new DeathDistribution(
                sorted.counts("pop1"), sorted.counts("pop2"), sorted.counts("deaths_per_year"), migrants, years);
        if (settings.has("first-age") || settings.has("last-age") || settings.has("e-open")) {
            fitGivenAges(data, settings, out);
            return;
        }
        DeathCompleteness result = DeathCompleteness.assess(data);
        if (!result.usable()) {
            out.warn(result.reason());
        }
        out.row()
                .put("first_age", result.firstAge())
                .put("last_age", result.lastAge())
                .put("growth_balance", result.growthBalance())
                .put("extinct_generations", result.extinctGenerations())
                .put("combined", result.combined())
                .put("coverage_ratio", result.coverageRatio())
                .put("estimate", result.estimate())
                .put("low", result.low())
                .put("high", result.high())
                .put("verdict", result.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    private static void fitGivenAges(DeathDistribution data, CalcSettings settings, Sheet out) {
        int first = settings.integer("first-age", 5, data.openAge());
        int last = settings.integer("last-age", first, data.openAge());
        DeathDistribution.GrowthBalance line = data.growthBalance(first, last);
        double expectancy = settings.has("e-open")
                ? settings.number("e-open", 0.1, 50)
                : data.openExpectancy(line.completeness(), line.coverageRatio());
        out.row()
                .put("first_age", first)
                .put("last_age", last)
                .put("growth_balance", line.completeness())
                .put("extinct_generations", data.extinctGenerations(first, last, expectancy))
                .put("combined", data.combined(first, last, expectancy))
                .put("coverage_ratio", line.coverageRatio());
    }

    /** A census date, written as a decimal year or as year-month-day. */
    private static double year(Rows rows, String column) {
        try {
            return DecimalYear.of(LocalDate.parse(rows.text(0, column)));
        } catch (DateTimeParseException notADate) {
            return rows.number(0, column);
        }
    }
}
