package org.vigente.engine.stage.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vigente.engine.stage.tables.DerivedSeries;
import org.vigente.engine.stage.tables.Indicator;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.engine.stage.tables.Persons;
import org.vigente.engine.study.Study;

/**
 * The indicators of the population that have bounds, and the sums that a trajectory keeps for them.
 *
 * @param groups the people whom the indicators count or divide
 */
record BoundedIndicators(List<Indicator> byAge, List<Persons> groups, List<DerivedSeries> derived) {

    /** The indicators that every study has bounds for. */
    static final List<String> MAIN = List.of("population", "births", "deaths", "tfr", "e0_female", "e0_male");

    static BoundedIndicators of(Study study) {
        List<Indicator> byAge = Indicators.boundedByAge(study);
        List<Persons> groups = Stream.concat(
                        Stream.of(Persons.ALL), byAge.stream().flatMap(one -> one.reveals().stream()))
                .distinct()
                .toList();
        return new BoundedIndicators(byAge, groups, DerivedSeries.allOf(study));
    }

    /** In the order of their rows. */
    List<String> labels() {
        List<String> labels = new ArrayList<>(MAIN);
        byAge.forEach(indicator -> labels.add(indicator.label()));
        derived.forEach(series -> labels.add(series.name()));
        return labels;
    }

    /** The groups, and then the derived series. */
    int sums() {
        return groups.size() + derived.size();
    }
}
