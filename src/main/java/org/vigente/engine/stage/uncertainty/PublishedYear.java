package org.vigente.engine.stage.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.tables.Persons;

/**
 * A published year of the central path.
 *
 * @param nation the whole country's rates by age, which weigh the cohorts in every region
 */
record PublishedYear(
        int year,
        YearOutput output,
        YearOutput.Stock stock,
        RateSummary rates,
        RateSummary.Schedules nation,
        double[] population,
        double[] children,
        double[] elderly,
        double[] births,
        double[] deaths) {

    /** The years that have rows of indicators, in order. They lie one step apart. */
    static List<PublishedYear> allOf(CentralPath central) {
        return central.years().stream()
                .filter(output -> output.stock() != null && output.rates() != null)
                .filter(output -> output.year() <= central.study().timeline().horizon())
                .map(output -> of(
                        output,
                        central.study().regions().total(),
                        central.study().timeline().step()))
                .toList();
    }

    private static PublishedYear of(YearOutput output, int total, int step) {
        YearOutput.Stock stock = Objects.requireNonNull(output.stock());
        RateSummary rates = Objects.requireNonNull(output.rates());
        return new PublishedYear(
                output.year(),
                output,
                stock,
                rates,
                rates.schedules().stream()
                        .filter(schedules -> schedules.place() == total)
                        .findFirst()
                        .orElseThrow(),
                stock.population().regionSums(),
                byRegion(stock.population(), Persons.CHILDREN, step),
                byRegion(stock.population(), Persons.ELDERLY, step),
                byRegion(output, Component.BIRTHS),
                byRegion(output, Component.DEATHS));
    }

    private static double[] byRegion(YearOutput output, Component component) {
        var account = Objects.requireNonNull(output.accounts().get(component));
        var counts = new double[account.regions()];
        for (int region = 0; region < counts.length; region++) {
            counts[region] = Math.max(0, account.estimate(region));
        }
        return counts;
    }

    private static double[] byRegion(Grid population, Persons group, int step) {
        var counts = new double[population.regions()];
        Arrays.setAll(counts, region -> group.in(population, region, step));
        return counts;
    }
}
