package org.vigente.role.api.results;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableColumn;
import org.vigente.engine.study.Regions;
import org.vigente.formats.write.TableWriter;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.workbook.PublicationWorkbook;
import org.vigente.messaging.Links;
import org.vigente.role.api.http.KnownParameters;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.http.Waits;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.runs.TableSource;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.VersionRow;

/** One request for a table. Its blocks are read a few at a time as they are printed, whatever the table's size. */
final class Export {
    static final String AS_OF = "as-of";
    static final String VERSION_HEADER = "Vigente-Version";

    private static final String REGION = "region";
    private static final String FORMAT = "format";
    private static final String WHOLE_PERSONS = "whole-persons";

    private final ResultTable table;
    private final Map<String, Set<String>> filter = new TreeMap<>();
    private final Format format;
    private final boolean wholePersons;
    private final PublicView publicView;

    Export(ResultTable table, Map<String, List<String>> query, List<MediaType> accepted, PublicView publicView) {
        this.publicView = publicView;
        this.table = table;
        KnownParameters.require(
                query.keySet(),
                Stream.concat(table.dimensions().stream(), Stream.of(FORMAT, WHOLE_PERSONS, AS_OF))
                        .toList());
        for (TableColumn column : table.columns()) {
            for (String label : query.getOrDefault(column.label(), List.of())) {
                filter.computeIfAbsent(column.label(), name -> new TreeSet<>())
                        .add(
                                column.type() == TableColumn.Type.INTEGER
                                        ? Long.toString(QueryValues.number(column.label(), label, 0, 9999))
                                        : label);
            }
        }
        format = first(query, FORMAT).map(Format::of).orElseGet(() -> negotiate(accepted));
        format.require(table);
        wholePersons =
                QueryValues.flag(WHOLE_PERSONS, first(query, WHOLE_PERSONS).orElse("false"));
    }

    /** A workbook goes without intervals that have failed, and has them once they are drawn. */
    boolean neverChanges() {
        return format != Format.PUBLICATION;
    }

    /** Intervals come from the version's annex, which may have to be waited for, outside any transaction. */
    Response.ResponseBuilder of(
            VersionRow version, Waits waits, VersionTables tables, Answers answers, Language language) {
        if (format == Format.PUBLICATION) {
            return publication(version, CallersTables.published(version, tables, waits, publicView), language);
        }
        publicView.requireOpen(table);
        Optional<String> annex =
                table.isInAnnex() ? IntervalLookup.await(version, waits, publicView.caller()) : Optional.empty();
        String digest = annex.orElse(version.resultDigest);
        Response.ResponseBuilder response = answers.of(
                version.study,
                List.of(version.number, version.editionDigest, digest, table, filter, format, wholePersons),
                format.mediaType(),
                () -> Optional.of(tables.read(publicView.requester(), () -> printer(version, digest, tables))));
        annex.ifPresent(found -> response.header("Vigente-Annex-Digest", found));
        return named(version, response);
    }

    /** Finds the blocks in the current transaction; their figures are read later, as the answer is written. */
    private StreamingOutput printer(VersionRow version, String resultDigest, VersionTables tables) {
        UnaryOperator<ResultBlock> shown = publicView.of(version, table, filter);
        List<Results.Outline> all = Results.outlines(resultDigest, table);
        Map<String, Set<String>> wanted = new HashMap<>(filter);
        wanted.computeIfPresent(REGION, (column, asked) -> spelt(asked, all, version));
        // Rounding must see every region, so that a filtered table has the same figures as the whole.
        Predicate<List<List<String>>> matching = TableSource.matching(table, wholePersons ? Map.of() : wanted);
        Iterable<ResultBlock> blocks = tables.paged(
                publicView.requester(),
                resultDigest,
                table,
                all.stream().filter(outline -> matching.test(outline.labels())).toList());
        var plain = new ExportOptions(format, wholePersons, version.study, version.number);
        ExportOptions options = wholePersons ? plain.within(Lookup.regions(version)) : plain;
        return out -> TableWriter.write(table, blocks, shown, wanted, options, out);
    }

    /** It may wait for intervals as it is written, and goes without them if they fail, so it is neither tagged nor kept. */
    private Response.ResponseBuilder publication(VersionRow version, PublishedVersion published, Language language) {
        Map<String, Set<String>> wanted = new HashMap<>(filter);
        Regions regions = published.study().regions();
        wanted.computeIfPresent(REGION, (column, asked) -> inTables(regions, asked));
        var workbook = new PublicationWorkbook(published, wanted, language);
        return named(version, Response.ok(Answers.quietly(workbook::write), format.mediaType()))
                .header(HttpHeaders.VARY, HttpHeaders.ACCEPT)
                .header(HttpHeaders.CONTENT_LANGUAGE, language.tag());
    }

    private Response.ResponseBuilder named(VersionRow version, Response.ResponseBuilder response) {
        String file = version.study + "-" + version.number + "-" + table.label() + "." + format.extension();
        return response.header(HttpHeaders.CONTENT_DISPOSITION, "inline; filename*=UTF-8''" + Links.encode(file))
                .header(VERSION_HEADER, version.number);
    }

    /** The regions as the table names them. The study is costly to read, so it is read only for other spellings. */
    private Set<String> spelt(Set<String> asked, List<Results.Outline> outlines, VersionRow version) {
        int axis = table.axis(Dimension.REGION);
        if (asked.stream()
                .allMatch(name -> outlines.stream()
                        .anyMatch(outline -> outline.labels().get(axis).contains(name)))) {
            return asked;
        }
        return inTables(Lookup.regions(version), asked);
    }

    private static Set<String> inTables(Regions regions, Set<String> asked) {
        return asked.stream().map(name -> Lookup.region(regions, name)).collect(Collectors.toSet());
    }

    private static Format negotiate(List<MediaType> accepted) {
        for (MediaType wanted : accepted) {
            Optional<Format> match = Stream.concat(Stream.of(Format.JSON), Arrays.stream(Format.values()))
                    .filter(format -> wanted.isCompatible(MediaType.valueOf(format.mediaType())))
                    .findFirst();
            if (match.isPresent()) {
                return match.get();
            }
        }
        throw Problem.exception(406, Message.of("api.table-media-types"));
    }

    private static Optional<String> first(Map<String, List<String>> query, String name) {
        return query.getOrDefault(name, List.of()).stream().findFirst();
    }
}
