package org.vigente.engine.stage.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.result.Warning;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Study;

/** Warns when a scenario's figures for the whole country lie where no population has been. */
public final class ImplausibleFigures {
    /** The record life expectancy was under 90 in 2020, and has risen by a quarter of a year each year. */
    private static final double RECORD_EXPECTANCY = 91;

    private static final int RECORD_YEAR = 2020;
    private static final double RECORD_GAIN = 0.25;
    private static final double LEAST_EXPECTANCY = 20;
    private static final double LEAST_FERTILITY = 0.5;
    private static final double MOST_FERTILITY = 9;

    /** In a year, as a change of the logarithm. */
    private static final double FASTEST_GROWTH = 0.2;

    private ImplausibleFigures() {}

    /** Names the first year in which each figure is out of bounds. */
    public static void check(Study study, String scenario, List<YearOutput> years, StepNotes notes) {
        int country = study.regions().total();
        List<Message> found = new ArrayList<>();
        outside(years, "tfr", rates -> rates.totalFertility()[country], LEAST_FERTILITY, year -> MOST_FERTILITY)
                .ifPresent(found::add);
        for (Sex sex : Sex.values()) {
            outside(
                            years,
                            "e0_" + sex.label(),
                            rates -> rates.lifeExpectancy()[sex.ordinal()][country],
                            LEAST_EXPECTANCY,
                            year -> RECORD_EXPECTANCY + RECORD_GAIN * Math.max(0, year - RECORD_YEAR))
                    .ifPresent(found::add);
        }
        fastGrowth(years).ifPresent(found::add);
        if (!found.isEmpty()) {
            notes.warn("implausible-figures", Message.of("plausible.figures", scenario, Message.joined("; ", found)));
        }
    }

    private static Optional<Message> outside(
            List<YearOutput> years,
            String indicator,
            ToDoubleFunction<RateSummary> figure,
            double least,
            IntToDoubleFunction most) {
        for (YearOutput year : years) {
            RateSummary rates = year.rates();
            double value = rates == null ? least : figure.applyAsDouble(rates);
            if (value < least || value > most.applyAsDouble(year.year())) {
                return Optional.of(
                        Message.of("plausible.indicator", indicator, Warning.rounded(value, 2), year.year()));
            }
        }
        return Optional.empty();
    }

    private static Optional<Message> fastGrowth(List<YearOutput> years) {
        double before = 0;
        int since = 0;
        for (YearOutput year : years) {
            Stock stock = year.stock();
            if (stock != null) {
                double now = stock.population().sum();
                if (before > 0 && Math.abs(StrictMath.log(now / before)) > FASTEST_GROWTH * (year.year() - since)) {
                    return Optional.of(Message.of(
                            "plausible.growth", Warning.rounded(100 * (now / before - 1), 0), since, year.year()));
                }
                before = now;
                since = year.year();
            }
        }
        return Optional.empty();
    }
}
