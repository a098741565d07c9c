package org.vigente.role.api.results;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.vigente.analysis.vintage.RevisionTriangle;
import org.vigente.analysis.vintage.RevisionTriangle.Vintage;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.publication.ReleaseHistory;
import org.vigente.publication.disclosure.SmallCounts;
import org.vigente.role.api.access.Caller;
import org.vigente.service.runs.Runner;
import org.vigente.service.runs.Runs;
import org.vigente.service.runs.TableSource;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.VersionRow;

/** Reads one series from each of a study's vintages. */
@Singleton
final class Vintages {
    private static final int MOST_VINTAGES = 500;

    record VintageSeries(ResultTable table, String indicator, String region, String scenario, boolean projections) {}

    private final Runs runs;
    private final VersionTables tables;
    private final SecurityIdentity identity;
    private final PublicView publicView;

    Vintages(Runs runs, VersionTables tables, SecurityIdentity identity, PublicView publicView) {
        this.publicView = publicView;
        this.identity = identity;
        this.runs = runs;
        this.tables = tables;
    }

    /** Each version that is out, at the time when it first came out. */
    static List<Vintage> released(ReleaseHistory history) {
        Map<Integer, Vintage> first = new TreeMap<>();
        history.published().stream()
                .filter(entry -> history.isReleased(entry.version()))
                .forEach(entry -> first.putIfAbsent(entry.version(), new Vintage(entry.version(), entry.effective())));
        return first.values().stream()
                .sorted(Comparator.comparing(Vintage::time))
                .toList();
    }

    /** The last of each day, month or year; or else all. */
    static List<Vintage> thin(List<Vintage> vintages, String every) {
        Map<String, Vintage> last = new LinkedHashMap<>();
        for (Vintage vintage : vintages) {
            String time = vintage.time().toString();
            String key = switch (every) {
                case "year" -> time.substring(0, 4);
                case "month" -> time.substring(0, 7);
                case "day" -> time.substring(0, 10);
                default -> Integer.toString(vintage.version());
            };
            last.put(key, vintage);
        }
        if (last.size() > MOST_VINTAGES) {
            throw BadInputException.of("api.too-many-vintages", last.size(), MOST_VINTAGES);
        }
        return List.copyOf(last.values());
    }

    /** Call it outside any transaction, since dropped tables are computed as it goes. */
    RevisionTriangle triangle(String study, List<Vintage> vintages, VintageSeries series) {
        int threshold = publicView.threshold(study);
        if (threshold > 0 && !Indicators.isCount(series.indicator())) {
            throw Caller.of(identity).notPublic();
        }
        List<Map<String, Double>> figures = new ArrayList<>();
        try (Runner runner = runs.open(study, publicView.requester())) {
            for (Vintage vintage : vintages) {
                VersionRow version = Transactions.call(() -> VersionRow.numbered(study, vintage.version()))
                        .orElseThrow();
                figures.add(tables.glance(runner, version, source -> figures(version, source, series)));
            }
        }
        if (!vintages.isEmpty() && figures.stream().allMatch(Map::isEmpty)) {
            throw new BadInputException(
                    series.projections()
                            ? Message.of("api.no-vintage", series.indicator(), series.region(), series.scenario())
                            : Message.of(
                                    "api.no-vintage-observed", series.indicator(), series.region(), series.scenario()));
        }
        return RevisionTriangle.of(vintages, figures, change -> SmallCounts.isSmall(change, threshold));
    }

    private Map<String, Double> figures(VersionRow version, TableSource source, VintageSeries series) {
        ResultTable table = series.table();

        boolean monthly = table == ResultTable.MONTHLY;
        Map<String, Set<String>> filter = new TreeMap<>();
        filter.put("region", Set.of(series.region()));
        filter.put(monthly ? "component" : "indicator", Set.of(series.indicator()));
        if (!monthly) {
            filter.put("scenario", Set.of(series.scenario()));
        }
        if (!series.projections()) {
            filter.put("status", Set.of(Status.ESTIMATE.label(), Status.NOWCAST.label(), Status.IMPUTED.label()));
        }
        Measure measure = monthly ? Measure.ESTIMATE : Measure.VALUE;
        UnaryOperator<ResultBlock> shown = publicView.of(version, source, table, filter);
        Map<String, Double> figures = new TreeMap<>();
        for (ResultBlock block : source.blocks(table, filter)) {
            for (TableRow row : shown.apply(block).select(filter)) {
                figures.put(
                        monthly ? YearMonth.of(row.year(), row.month()).toString() : row.label(Dimension.YEAR),
                        row.figure(measure));
            }
        }
        return figures;
    }
}
