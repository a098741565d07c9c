package org.vigente.api;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.archive.DroppedResults;
import org.vigente.archive.EditionRow;
import org.vigente.archive.Releases;
import org.vigente.archive.Results;
import org.vigente.archive.Transactions;
import org.vigente.archive.VersionRow;
import org.vigente.files.ExportOptions;
import org.vigente.files.export.Triangles;
import org.vigente.messaging.Links;
import org.vigente.observation.BadInputException;
import org.vigente.revision.release.ReleaseHistory;
import org.vigente.revision.release.Triangle;
import org.vigente.revision.release.Triangle.Vintage;
import org.vigente.revision.result.Result;
import org.vigente.revision.result.ResultBlock;
import org.vigente.revision.result.ResultTable;
import org.vigente.revision.result.Status;
import org.vigente.study.Regions;
import org.vigente.study.Study;

/** Shows how a series was revised. */
@Path(Links.API + "/studies/{study}/revisions")
public class RevisionRoutes {
    private static final int MOST_VINTAGES = 500;
    private static final String COUNTS = "population.*|births|deaths|net_international";
    private static final String JDEMETRA = "jdemetra";

    /** What the vintages are read for. */
    private record Series(ResultTable table, String indicator, String region, String scenario, boolean projections) {}

    @GET
    @Allowed(Role.PUBLIC)
    @Operation(
            summary = "The revision triangle of one series, with its mean and mean absolute revision.",
            description =
                    "'format' is json, csv or jdemetra. 'every' keeps the last vintage of each day, month or year.")
    public Response triangle(
            @PathParam("study") String study,
            @QueryParam("indicator") @DefaultValue("population") String indicator,
            @QueryParam("region") @DefaultValue(Result.TOTAL) String region,
            @QueryParam("scenario") @DefaultValue(Result.MAIN) String scenario,
            @QueryParam("monthly") @DefaultValue("false") String monthly,
            @QueryParam("projections") @DefaultValue("false") String projections,
            @QueryParam("released") @DefaultValue("false") String released,
            @QueryParam("after") @DefaultValue("0") String after,
            @QueryParam("every") @DefaultValue("version") String every,
            @QueryParam("format") @DefaultValue("json") String format) {
        Values.choice("format", format, List.of("json", "csv", JDEMETRA));
        Values.choice("every", every, List.of("version", "day", "month", "year"));
        String step = format.equals(JDEMETRA) && every.equals("version") ? "day" : every;
        ResultTable table = Values.flag("monthly", monthly) ? ResultTable.MONTHLY : ResultTable.INDICATORS;
        if (table == ResultTable.MONTHLY && !scenario.equals(Result.MAIN)) {
            throw new BadInputException("scenario: monthly figures are of the central scenario alone.");
        }
        boolean projected = Values.flag("projections", projections);
        boolean official =
                Values.flag("released", released) || !Caller.current().seesAll();
        int from = (int) Values.number("after", after, 0, Integer.MAX_VALUE);
        Triangle triangle = Transactions.call(() -> {
            VersionRow last = Lookup.version(study, official ? Lookup.RELEASED : Lookup.LATEST);
            Regions regions =
                    Study.of(EditionRow.definitionOf(study, last.edition)).regions();
            String place = regions.find(region) == Regions.NO_PLACE ? region : regions.name(regions.find(region));
            List<Vintage> all = official ? releases(study) : VersionRow.vintages(study);
            return read(
                    study,
                    thin(all.stream().filter(one -> one.version() > from).toList(), step),
                    new Series(table, indicator, place, scenario, projected));
        });
        if (format.equals("json")) {
            return Response.ok(triangle, MediaType.APPLICATION_JSON).build();
        }
        String text = format.equals(JDEMETRA) ? Triangles.jdemetra(triangle) : Triangles.wide(triangle);
        return Response.ok(text, ExportOptions.Format.CSV.mediaType()).build();
    }

    /** Each version that is out, at the time when it first came out. */
    private static List<Vintage> releases(String study) {
        ReleaseHistory history = Releases.history(study);
        Map<Integer, Vintage> first = new TreeMap<>();
        history.published().stream()
                .filter(entry -> history.isReleased(entry.version()))
                .forEach(entry -> first.putIfAbsent(entry.version(), new Vintage(entry.version(), entry.effective())));
        return first.values().stream()
                .sorted(Comparator.comparing(Vintage::time))
                .toList();
    }

    private static List<Vintage> thin(List<Vintage> vintages, String every) {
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
            throw new BadInputException(
                    "There are %s vintages, and a triangle holds %s. Narrow it with 'every' or 'after'."
                            .formatted(last.size(), MOST_VINTAGES));
        }
        return List.copyOf(last.values());
    }

    private static Triangle read(String study, List<Vintage> vintages, Series series) {
        int threshold = PublicView.threshold(study);
        if (threshold > 0 && !series.indicator().matches(COUNTS)) {
            throw Caller.current().notPublic();
        }
        List<Vintage> kept = new ArrayList<>();
        List<Map<String, Double>> figures = new ArrayList<>();
        for (Vintage vintage : vintages) {
            VersionRow version = VersionRow.numbered(study, vintage.version()).orElseThrow();
            // One triangle must not set off hundreds of recomputations.
            if (series.table() == DroppedResults.KEPT || !DroppedResults.has(version.resultDigest)) {
                kept.add(vintage);
                figures.add(figures(version, series));
            }
        }
        if (!kept.isEmpty() && figures.stream().allMatch(Map::isEmpty)) {
            throw new BadInputException("No vintage has %s '%s' for the region '%s' and the scenario '%s'.%s"
                    .formatted(
                            series.projections() ? "the indicator" : "observed figures of",
                            series.indicator(),
                            series.region(),
                            series.scenario(),
                            series.projections() ? "" : " Check the names, or ask for projections too."));
        }
        return Triangle.of(kept, figures, threshold);
    }

    private static Map<String, Double> figures(VersionRow version, Series series) {
        ResultTable table = series.table();
        List<String> axes = table.dimensions();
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
        int figure = table.figures().indexOf(monthly ? "estimate" : "value");
        UnaryOperator<ResultBlock> shown = PublicView.of(version, table, Set.of());
        Map<String, Double> figures = new TreeMap<>();
        for (ResultBlock block : Results.load(Results.outlines(version.resultDigest, table).stream()
                .filter(outline -> filter.entrySet().stream()
                        .noneMatch(wanted -> Collections.disjoint(
                                wanted.getValue(), outline.labels().get(axes.indexOf(wanted.getKey())))))
                .map(Results.Outline::digest)
                .toList())) {
            ResultBlock seen = shown.apply(block);
            seen.forEachRow(filter, (labels, row) -> {
                String month = monthly ? labels[axes.indexOf("month")] : "";
                String rest = month.isEmpty() ? "" : (month.length() == 1 ? "-0" : "-") + month;
                figures.put(labels[axes.indexOf("year")] + rest, seen.figure(figure, row));
            });
        }
        return figures;
    }
}
