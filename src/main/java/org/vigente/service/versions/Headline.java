package org.vigente.service.versions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.messaging.VersionMessage.HeadlineFigure;

/** The few figures that stand for a version in lists and messages. */
public final class Headline {
    private static final List<String> INDICATORS =
            List.of("population", "births", "deaths", "tfr", "e0_female", "e0_male");

    private Headline() {}

    /** Each main indicator of the country in the last year that is not projected, or else the first, and in the last. */
    public static List<HeadlineFigure> of(Result result) {

        List<HeadlineFigure> headline = new ArrayList<>();
        for (String indicator : INDICATORS) {
            var filter = Map.of(
                    "scenario", Set.of(Result.MAIN), "region", Set.of(Result.TOTAL), "indicator", Set.of(indicator));
            List<HeadlineFigure> series = result.select(ResultTable.INDICATORS, filter)
                    .filter(row -> row.has(Measure.VALUE))
                    .map(row -> new HeadlineFigure(
                            indicator,
                            row.year(),
                            row.figure(Measure.VALUE),
                            row.status().label()))
                    .sorted(Comparator.comparingInt(HeadlineFigure::year))
                    .toList();
            if (!series.isEmpty()) {

                HeadlineFigure present = series.stream()
                        .filter(figure -> !figure.status().equals(Status.PROJECTION.label()))
                        .reduce(series.get(0), (earlier, later) -> later);
                Stream.of(present, series.get(series.size() - 1)).distinct().forEach(headline::add);
            }
        }
        return headline;
    }
}
