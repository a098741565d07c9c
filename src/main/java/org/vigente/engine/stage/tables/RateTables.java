package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.RateSummary;
import org.vigente.engine.stage.estimate.RateSummary.Schedules;
import org.vigente.engine.study.Study;

/** A year's rows of {@code fertility_rates} and {@code life_tables}, by single age whatever the step. */
final class RateTables {
    private static final int YOUNGEST_MOTHER = 10;
    private static final int AFTER_OLDEST_MOTHER = 60;

    private RateTables() {}

    static List<ResultBlock> of(
            Study study, Places places, String scenario, int year, RateSummary rates, Provenance provenance) {
        List<Schedules> published = rates.schedules().stream()
                .filter(schedules -> places.size() > 1
                        || schedules.place() == study.regions().total())
                .toList();
        List<ResultBlock> blocks = new ArrayList<>();
        byStatus(published, provenance.statusOfRates(Component.BIRTHS))
                .forEach((status, some) ->
                        blocks.add(fertility(study, start(study, scenario, some, year), some, status)));
        byStatus(published, provenance.statusOfRates(Component.DEATHS))
                .forEach((status, some) ->
                        blocks.add(lifeTables(study, start(study, scenario, some, year), some, status)));
        return blocks;
    }

    private static ResultBlock fertility(
            Study study, List<List<String>> labels, List<Schedules> published, Status status) {
        int to = Math.min(AFTER_OLDEST_MOTHER, study.ages());
        int from = Math.min(YOUNGEST_MOTHER, to);
        var fertility = new double[published.size() * (to - from)];
        for (int index = 0; index < published.size(); index++) {
            System.arraycopy(published.get(index).fertility(), from, fertility, index * (to - from), to - from);
        }
        labels.addAll(List.of(Places.numbers(from, to, 1), List.of(status.label())));
        return new ResultBlock(ResultTable.FERTILITY_RATES, labels, fertility);
    }

    private static ResultBlock lifeTables(
            Study study, List<List<String>> labels, List<Schedules> published, Status status) {
        var columns =
                new double[ResultTable.LIFE_TABLES.measures().size()][published.size() * Sex.COUNT * study.ages()];
        int row = 0;
        for (Schedules schedules : published) {
            for (Sex sex : Sex.values()) {
                LifeTable table = LifeTable.complete(sex, schedules.mortality()[sex.ordinal()], study.lifeTable());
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
        labels.addAll(List.of(StockTables.SEXES, Places.numbers(0, study.ages(), 1), List.of(status.label())));
        return new ResultBlock(ResultTable.LIFE_TABLES, labels, columns);
    }

    private static Map<Status, List<Schedules>> byStatus(List<Schedules> published, Status[] ofPlace) {
        return published.stream()
                .collect(Collectors.groupingBy(one -> ofPlace[one.place()], TreeMap::new, Collectors.toList()));
    }

    /** The labels that both tables start with. */
    private static List<List<String>> start(Study study, String scenario, List<Schedules> published, int year) {
        List<String> names =
                published.stream().map(one -> study.regions().name(one.place())).toList();
        return new ArrayList<>(List.of(List.of(scenario), names, List.of(String.valueOf(year))));
    }
}
