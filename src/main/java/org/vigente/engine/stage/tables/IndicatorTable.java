package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

    private IndicatorTable() {}

    static List<ResultBlock> of(
            Study study, List<Indicator> indicators, Places places, String scenario, YearOutput output, Stock stock) {
        Map<Optional<Component>, List<Indicator>> groups = new LinkedHashMap<>();
        for (Indicator indicator : indicators) {
            Optional<Component> component = component(indicator.subject());
            boolean exists = component.isPresent()
                    ? output.rates() != null
                    : indicator.subject() != Subject.GROWTH || stock.arrivedBy() != null;
            if (exists) {
                groups.computeIfAbsent(component, added -> new ArrayList<>()).add(indicator);
            }
        }
        List<PlaceYear> years = IntStream.range(0, places.size())
                .mapToObj(index -> new PlaceYear(study, places.place(index), output))
                .toList();
        List<ResultBlock> blocks = new ArrayList<>();
        groups.forEach((component, group) -> {
            Status status = component
                    .map(one ->
                            Objects.requireNonNull(output.accounts().get(one)).status())
                    .orElse(stock.status());
            blocks.add(new ResultBlock(
                    ResultTable.INDICATORS,
                    List.of(
                            List.of(scenario),
                            places.names(),
                            List.of(String.valueOf(output.year())),
                            group.stream().map(Indicator::label).toList(),
                            List.of(status.label())),
                    values(years, group)));
        });
        return blocks;
    }

    private static Optional<Component> component(Subject subject) {
        return switch (subject) {
            case PEOPLE, GROWTH, MEDIAN_AGE -> Optional.empty();
            case BIRTHS -> Optional.of(Component.BIRTHS);
            case DEATHS, INFANT_DEATHS -> Optional.of(Component.DEATHS);
            case MIGRANTS -> Optional.of(Component.NET_INTERNATIONAL);
        };
    }

    private static double[] values(List<PlaceYear> years, List<Indicator> group) {
        var values = new double[years.size() * group.size()];
        for (int row = 0; row < values.length; row++) {
            double value = group.get(row % group.size()).formula().applyAsDouble(years.get(row / group.size()));
            values[row] = Double.isFinite(value) ? value : Double.NaN;
        }
        return values;
    }
}
