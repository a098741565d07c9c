package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.stage.tables.Indicator.Subject;
import org.vigente.engine.study.Study;

/** A year's rows of {@code indicators}: a block for the population, and one for each component, with its status. */
final class IndicatorTable {

    /** A reader of one place's series reads a block of every year, and should not have to read thousands of places. */
    private static final int MOST_PLACES_A_BLOCK = 512;

    private final Places places;
    private final String scenario;
    private final YearOutput output;
    private final List<PlaceYear> years;
    private final List<ResultBlock> blocks = new ArrayList<>();

    IndicatorTable(Study study, Places places, String scenario, YearOutput output) {

        this.places = places;
        this.scenario = scenario;
        this.output = output;
        this.years = IntStream.range(0, places.size())
                .mapToObj(index -> new PlaceYear(study, places.place(index), output))
                .toList();
    }

    List<ResultBlock> blocks(List<Indicator> indicators, Stock stock, Provenance provenance) {
        List<Indicator> ofPeople = indicators.stream()
                .filter(one -> component(one.subject()).isEmpty())
                .filter(one -> one.subject() != Subject.GROWTH || stock.arrivedBy() != null)
                .toList();
        add(ofPeople, stock.status(), place -> true);
        for (Component component : output.rates() == null ? List.<Component>of() : List.of(Component.values())) {
            List<Indicator> all = indicators.stream()
                    .filter(one -> component(one.subject()).equals(Optional.of(component)))
                    .toList();
            Status status =
                    Objects.requireNonNull(output.accounts().get(component)).status();
            if (provenance.borrowsAges(component)) {
                add(all.stream().filter(Indicator::restsOnAges).toList(), Status.IMPUTED, place -> true);
                all = all.stream().filter(one -> !one.restsOnAges()).toList();
            }
            Status[] ofRates = provenance.statusOfRates(component);
            IntPredicate borrows = place -> ofRates[place] != status;
            if (IntStream.range(0, ofRates.length).noneMatch(borrows)) {
                add(all, status, place -> true);
            } else {
                List<Indicator> rates =
                        all.stream().filter(Indicator::summarisesRates).toList();
                add(all.stream().filter(one -> !one.summarisesRates()).toList(), status, place -> true);
                add(rates, status, borrows.negate());
                add(rates, Status.IMPUTED, borrows);
            }
        }
        return blocks;
    }

    private static Optional<Component> component(Subject subject) {
        return switch (subject) {
            case PEOPLE, DERIVED, GROWTH, MEDIAN_AGE -> Optional.empty();
            case BIRTHS, MOTHERS_AGES -> Optional.of(Component.BIRTHS);
            case DEATHS, INFANT_DEATHS -> Optional.of(Component.DEATHS);
            case MIGRANTS -> Optional.of(Component.NET_INTERNATIONAL);
        };
    }

    private void add(List<Indicator> group, Status status, IntPredicate where) {
        int[] kept = IntStream.range(0, places.size())
                .filter(index -> where.test(places.place(index)))
                .toArray();
        for (int from = 0; from < kept.length; from += MOST_PLACES_A_BLOCK) {
            addBlock(group, status, Arrays.copyOfRange(kept, from, Math.min(kept.length, from + MOST_PLACES_A_BLOCK)));
        }
    }

    private void addBlock(List<Indicator> group, Status status, int[] kept) {
        var values = new double[kept.length * group.size()];
        int row = 0;
        for (int index : kept) {
            for (Indicator indicator : group) {
                double value = indicator.formula().applyAsDouble(years.get(index));
                values[row++] = Double.isFinite(value) ? value : Double.NaN;
            }
        }
        if (values.length > 0) {
            blocks.add(new ResultBlock(
                    ResultTable.INDICATORS,
                    List.of(
                            List.of(scenario),
                            kept.length == places.size()
                                    ? places.names()
                                    : Arrays.stream(kept)
                                            .mapToObj(places.names()::get)
                                            .toList(),
                            List.of(String.valueOf(output.year())),
                            group.stream().map(Indicator::label).toList(),
                            List.of(status.label())),
                    values));
        }
    }
}
