package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.projection.Balance;
import org.vigente.engine.demography.projection.Balance.Term;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.study.Study;

/** A reference date's rows of {@code population}, and those of {@code flows} that lead up to it. */
final class StockTables {
    static final List<String> SEXES = List.of(Sex.FEMALE.label(), Sex.MALE.label());

    private StockTables() {}

    static List<ResultBlock> of(Study study, Places places, String scenario, int year, Stock stock) {
        Grid population = stock.population();
        int regions = places.size() > 1 ? population.regions() : 0;
        int wider = places.size() - regions;
        var sums = new Grid(wider, population.ages());
        for (int index = 0; index < wider; index++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                sums.setRow(index, sex, population.over(places.members(index), sex));
            }
        }
        List<ResultBlock> blocks = new ArrayList<>();
        blocks.add(population(study, scenario, places.names().subList(0, wider), year, sums, stock));
        if (regions > 0) {
            // The regions' block shares the grid's array, which halves the memory of a large study.
            blocks.add(
                    population(study, scenario, places.names().subList(wider, places.size()), year, population, stock));
        }
        Balance balance = stock.arrivedBy();
        if (balance != null) {
            blocks.add(flows(places, scenario, year - study.timeline().step(), balance, stock));
        }
        return blocks;
    }

    private static ResultBlock population(
            Study study, String scenario, List<String> names, int year, Grid grid, Stock stock) {
        return new ResultBlock(
                ResultTable.POPULATION,
                List.of(
                        List.of(scenario),
                        names,
                        List.of(String.valueOf(year)),
                        SEXES,
                        Places.numbers(0, study.ages(), study.timeline().step()),
                        List.of(stock.status().label())),
                grid.values());
    }

    private static ResultBlock flows(Places places, String scenario, int year, Balance balance, Stock stock) {
        var figures = new double[Term.values().length][places.size() * Sex.COUNT];
        for (Term term : Term.values()) {
            for (int row = 0; row < figures[0].length; row++) {
                int sex = row % Sex.COUNT;
                double sum = places.sum(row / Sex.COUNT, region -> balance.get(term, region, sex));
                // Moves within the country cancel, but for rounding.
                boolean cancels = term == Term.NET_INTERNAL && row < Sex.COUNT && Math.abs(sum) < 1e-6;
                figures[term.ordinal()][row] = cancels ? 0 : sum;
            }
        }
        return new ResultBlock(
                ResultTable.FLOWS,
                List.of(
                        List.of(scenario),
                        places.names(),
                        List.of(String.valueOf(year)),
                        SEXES,
                        List.of(stock.status().label())),
                figures);
    }
}
