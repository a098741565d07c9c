package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.RateSummary.Schedules;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.study.Study;

/** A year's rows of {@code fertility_rates} and {@code life_tables}, by single age whatever the step. */
final class RateTables {
    private static final int YOUNGEST_MOTHER = 10;
    private static final int AFTER_OLDEST_MOTHER = 60;

    private RateTables() {}

    static List<ResultBlock> of(Study study, Places places, String scenario, YearOutput output, RateSummary rates) {
        List<Schedules> published = rates.schedules().stream()
                .filter(schedules -> places.size() > 1
                        || schedules.place() == study.regions().total())
                .toList();
        List<String> names =
                published.stream().map(one -> study.regions().name(one.place())).toList();
        int to = Math.min(AFTER_OLDEST_MOTHER, study.ages());
        int from = Math.min(YOUNGEST_MOTHER, to);
        var fertility = new double[published.size() * (to - from)];
        var columns = new double[ResultTable.LIFE_TABLES.figures().size()][published.size() * Sex.COUNT * study.ages()];
        int row = 0;
        for (int index = 0; index < published.size(); index++) {
            System.arraycopy(published.get(index).fertility(), from, fertility, index * (to - from), to - from);
            for (Sex sex : Sex.values()) {
                LifeTable table =
                        LifeTable.complete(sex, published.get(index).mortality()[sex.ordinal()], study.lifeTable());
                for (int age = 0; age < study.ages(); age++, row++) {
                    double[] figures = {
                        table.mx(age), table.qx(age), table.lx(age), table.personYears(age), table.ex(age)
                    };
                    for (int figure = 0; figure < figures.length; figure++) {
                        columns[figure][row] = figures[figure];
                    }
                }
            }
        }
        List<List<String>> labels = List.of(List.of(scenario), names, List.of(String.valueOf(output.year())));
        return List.of(
                new ResultBlock(
                        ResultTable.FERTILITY_RATES,
                        join(labels, List.of(Places.numbers(from, to, 1), status(output, Component.BIRTHS))),
                        fertility),
                new ResultBlock(
                        ResultTable.LIFE_TABLES,
                        join(
                                labels,
                                List.of(
                                        StockTables.SEXES,
                                        Places.numbers(0, study.ages(), 1),
                                        status(output, Component.DEATHS))),
                        columns));
    }

    private static List<String> status(YearOutput output, Component component) {
        return List.of(Objects.requireNonNull(output.accounts().get(component))
                .status()
                .label());
    }

    private static List<List<String>> join(List<List<String>> first, List<List<String>> second) {
        List<List<String>> labels = new ArrayList<>(first);
        labels.addAll(second);
        return labels;
    }
}
