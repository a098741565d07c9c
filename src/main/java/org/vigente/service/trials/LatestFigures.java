package org.vigente.service.trials;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.messaging.VersionMessage;
import org.vigente.service.runs.TableSource;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.VersionRow;

/** The version that a trial is compared with, and its indicators for the country in the main scenario. */
record LatestFigures(VersionRow version, StudyDefinition definition, List<VersionMessage.HeadlineFigure> indicators) {
    private static final Map<String, Set<String>> NATIONAL =
            Map.of("scenario", Set.of(Result.MAIN), "region", Set.of(Result.TOTAL));

    /** Reads in the current transaction. */
    static LatestFigures of(VersionRow version, TableSource tables) {
        return new LatestFigures(
                version,
                EditionRow.definitionOf(version.study, version.edition),
                national(tables.blocks(ResultTable.INDICATORS, NATIONAL)));
    }

    static List<VersionMessage.HeadlineFigure> national(Iterable<ResultBlock> indicators) {
        List<VersionMessage.HeadlineFigure> figures = new ArrayList<>();
        for (ResultBlock block : indicators) {
            block.select(NATIONAL).stream()
                    .filter(row -> row.has(Measure.VALUE))
                    .forEach(row -> figures.add(new VersionMessage.HeadlineFigure(
                            row.indicator(),
                            row.year(),
                            row.figure(Measure.VALUE),
                            row.status().label())));
        }
        return figures;
    }

    Optional<Double> beside(VersionMessage.HeadlineFigure tried) {
        return indicators.stream()
                .filter(figure ->
                        figure.year() == tried.year() && figure.indicator().equals(tried.indicator()))
                .map(VersionMessage.HeadlineFigure::value)
                .findFirst();
    }

    /** Of the population in the last year that both have. The change is that of the two figures as they are printed. */
    Optional<Message> compare(List<VersionMessage.HeadlineFigure> tried) {
        return tried.stream()
                .filter(figure -> figure.indicator().equals("population")
                        && beside(figure).isPresent())
                .max(Comparator.comparingInt(VersionMessage.HeadlineFigure::year))
                .map(figure -> {
                    long change = Math.round(figure.value())
                            - Math.round(beside(figure).orElseThrow());
                    Message size = change == 0
                            ? Message.of("explain.same", version.number)
                            : Message.of(
                                    change > 0 ? "explain.more" : "explain.fewer",
                                    Message.of("explain.whole", Math.abs(change)),
                                    version.number);
                    return Message.of("trials.beside", Integer.toString(figure.year()), figure.value(), size);
                });
    }
}
