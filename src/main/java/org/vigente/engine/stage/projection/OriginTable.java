package org.vigente.engine.stage.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Origins;
import org.vigente.engine.method.fitting.ProjectionPeriod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.estimate.YearOutput;
import org.vigente.engine.stage.estimate.YearOutput.Stock;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/** The {@code origins} table: each projected year's residents, by where they lived when the projection started. */
final class OriginTable {
    private OriginTable() {}

    /** From the projected years in order, each of which has its population. */
    static List<ResultBlock> of(Study study, String scenario, Paths paths, List<YearOutput> years) {
        Regions regions = study.regions();
        List<String> labels = new ArrayList<>(regions.names().subList(0, regions.count()));
        labels.addAll(List.of("unborn", Cell.ABROAD));
        List<ResultBlock> blocks = new ArrayList<>();
        Grid opening = Objects.requireNonNull(years.get(0).stock()).population();
        var origins = new Origins(opening);
        for (YearOutput output : years) {
            Stock stock = Objects.requireNonNull(output.stock());
            if (output.year() > years.get(0).year()) {
                int width = study.timeline().step();
                var step = new ProjectionPeriod(
                        output.year() - width, width, study.timeline().reference());
                origins.advance(opening, paths.rates(step, opening), stock.population());
                opening = stock.population();
            }
            var figures = new double[regions.places() * labels.size()];
            for (int origin = 0; origin < labels.size(); origin++) {
                double[] residents = origins.residents(origin);
                for (int place = 0; place < regions.places(); place++) {
                    for (int region : regions.members(place)) {
                        figures[place * labels.size() + origin] += residents[region];
                    }
                }
            }
            blocks.add(new ResultBlock(
                    ResultTable.ORIGINS,
                    List.of(
                            List.of(scenario),
                            regions.names(),
                            List.of(String.valueOf(output.year())),
                            labels,
                            List.of(stock.status().label())),
                    figures));
        }
        return List.copyOf(blocks);
    }
}
