package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.stage.estimate.Account;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.estimate.YearOutput;

/** A calendar year's rows of {@code components} and {@code monthly}. */
final class ComponentTables {
    private static final int FIGURES = 5;
    private static final int ESTIMATE = 3;
    private static final double MILLIONTHS = 1e6;

    private ComponentTables() {}

    static List<ResultBlock> of(Places places, YearOutput output) {
        List<ResultBlock> blocks = new ArrayList<>();
        List<String> year = List.of(String.valueOf(output.year()));
        double[] firstOfMonth = output.firstOfMonth();
        for (Map.Entry<Component, Account> entry : output.accounts().entrySet()) {
            Account account = entry.getValue();
            List<String> component = List.of(entry.getKey().label());
            blocks.add(new ResultBlock(
                    ResultTable.COMPONENTS,
                    List.of(
                            places.names(),
                            year,
                            component,
                            List.of(account.status().label())),
                    figures(places, account, 0, 1, account.periods().size())));
            if (firstOfMonth != null) {
                addMonths(
                        places,
                        year,
                        component,
                        account.periods(),
                        (from, to) -> figures(places, account, from, to - from, 1),
                        blocks);
            }
        }
        if (firstOfMonth != null) {
            addMonths(
                    places,
                    year,
                    List.of("population"),
                    populationStatus(output),
                    (from, to) -> population(places, firstOfMonth, from, to),
                    blocks);
        }
        return blocks;
    }

    @FunctionalInterface
    private interface MonthFigures {
        double[][] between(int fromMonth, int toMonth);
    }

    /** One block for each run of months with the same status. */
    private static void addMonths(
            Places places,
            List<String> year,
            List<String> component,
            List<Status> months,
            MonthFigures figures,
            List<ResultBlock> blocks) {
        int from = 0;
        for (int to = 1; to <= 12; to++) {
            if (to == 12 || months.get(to) != months.get(from)) {
                blocks.add(new ResultBlock(
                        ResultTable.MONTHLY,
                        List.of(
                                places.names(),
                                year,
                                Places.numbers(from + 1, to + 1, 1),
                                component,
                                List.of(months.get(from).label())),
                        figures.between(from, to)));
                from = to;
            }
        }
    }

    /** For each place, so many rows from a first period on, each the sum of so many periods. */
    private static double[][] figures(Places places, Account account, int first, int rows, int periodsEach) {
        double[][] parts = {account.registered(), account.late(), account.omitted(), new double[0], account.modelled()};
        int periods = account.periods().size();
        var figures = new double[FIGURES][places.size() * rows];
        for (int figure = 0; figure < FIGURES; figure++) {
            for (int place = 0, row = 0; figure != ESTIMATE && place < places.size(); place++) {
                int[] members = places.members(place);
                for (int from = first; from < first + rows; from++, row++) {
                    double sum = 0;
                    for (int region : members) {
                        sum += Sums.of(parts[figure], region * periods + from, region * periods + from + periodsEach);
                    }
                    figures[figure][row] = figure == 0 ? inMillionths(sum) : sum;
                    figures[ESTIMATE][row] += figures[figure][row];
                }
            }
        }
        return figures;
    }

    /** Counts are whole millionths; sharing them out and adding them up again must not blur that. */
    private static double inMillionths(double sum) {
        double exact = Math.rint(sum * MILLIONTHS) / MILLIONTHS;
        return Math.abs(exact - sum) <= 1e-13 * Math.max(1, Math.abs(sum)) ? exact : sum;
    }

    private static double[][] population(Places places, double[] firstOfMonth, int from, int to) {
        int rows = to - from;
        var figures = new double[FIGURES][places.size() * rows];
        for (int row = 0; row < figures[0].length; row++) {
            int month = from + row % rows;
            figures[ESTIMATE][row] = places.sum(row / rows, region -> firstOfMonth[12 * region + month]);
            figures[FIGURES - 1][row] = figures[ESTIMATE][row];
        }
        return figures;
    }

    /** The first of a month is as well known as the month before it. */
    private static List<Status> populationStatus(YearOutput output) {
        List<Status> births =
                Objects.requireNonNull(output.accounts().get(Component.BIRTHS)).periods();
        List<Status> deaths =
                Objects.requireNonNull(output.accounts().get(Component.DEATHS)).periods();
        List<Status> months = new ArrayList<>(Collections.nCopies(12, Status.ESTIMATE));
        for (int month = 0; month < 12; month++) {
            int before = Math.max(0, month - 1);
            months.set(month, births.get(before).with(deaths.get(before)));
        }
        return months;
    }
}
