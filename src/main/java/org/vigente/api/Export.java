package org.vigente.api;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.vigente.archive.EditionRow;
import org.vigente.archive.Results;
import org.vigente.archive.Transactions;
import org.vigente.archive.VersionRow;
import org.vigente.files.ExportOptions;
import org.vigente.files.ExportOptions.Format;
import org.vigente.files.TableWriter;
import org.vigente.messaging.Links;
import org.vigente.revision.result.ResultBlock;
import org.vigente.revision.result.ResultTable;
import org.vigente.study.Study;

/** One request for a table. Its blocks are read a few at a time as they are printed, whatever the table's size. */
final class Export {
    static final String AS_OF = "as-of";

    private static final String FORMAT = "format";
    private static final String WHOLE_PERSONS = "whole-persons";
    private static final long ROWS_AT_A_TIME = 100_000;

    private final ResultTable table;
    private final Map<String, Set<String>> filter = new HashMap<>();
    private final Format format;
    private final boolean wholePersons;

    Export(ResultTable table, Map<String, List<String>> query, List<MediaType> accepted) {
        this.table = table;
        KnownParameters.require(
                query.keySet(),
                Stream.concat(table.dimensions().stream(), Stream.of(FORMAT, WHOLE_PERSONS, AS_OF))
                        .toList());
        for (ResultTable.Column column : table.columns()) {
            for (String label : query.getOrDefault(column.name(), List.of())) {
                filter.computeIfAbsent(column.name(), name -> new HashSet<>())
                        .add(
                                column.type() == ResultTable.Type.INTEGER
                                        ? Long.toString(Values.number(column.name(), label, 0, 9999))
                                        : label);
            }
        }
        format = first(query, FORMAT).map(Format::of).orElseGet(() -> negotiate(accepted));
        format.require(table);
        wholePersons = format == Format.PUBLICATION
                || Values.flag(WHOLE_PERSONS, first(query, WHOLE_PERSONS).orElse("false"));
    }

    /** Intervals come from the version's annex, which may have to be waited for, outside any transaction. */
    Response.ResponseBuilder of(VersionRow version) {
        Optional<String> annex = table == ResultTable.INTERVALS ? Annex.await(version) : Optional.empty();
        Response.ResponseBuilder response = Transactions.call(() -> of(version, annex.orElse(version.resultDigest)));
        annex.ifPresent(digest -> response.header("Vigente-Annex-Digest", digest));
        return response;
    }

    /** Finds the blocks in the current transaction; their figures are read later, as the answer is written. */
    private Response.ResponseBuilder of(VersionRow version, String resultDigest) {
        UnaryOperator<ResultBlock> shown = PublicView.of(version, table, filter.getOrDefault("year", Set.of()));
        // Rounding must see every region, so that a filtered table has the same figures as the whole.
        Iterable<ResultBlock> blocks = paged(Results.outlines(resultDigest, table).stream()
                .filter(outline -> wholePersons || hasRows(outline))
                .toList());
        var plain = new ExportOptions(format, wholePersons, version.study, version.number);
        ExportOptions options = wholePersons
                ? plain.within(Study.of(EditionRow.definitionOf(version.study, version.edition))
                        .regions())
                : plain;
        StreamingOutput body = out -> {
            try {
                TableWriter.write(table, blocks, shown, filter, options, out);
            } catch (UncheckedIOException readerLeft) {
                throw Problem.exception(400, "The client stopped reading.");
            }
        };
        String file = version.study + "-" + version.number + "-" + table.label() + "." + format.extension();
        return Response.ok(body, format.mediaType())
                .header(HttpHeaders.VARY, HttpHeaders.ACCEPT)
                .header(HttpHeaders.CONTENT_DISPOSITION, "inline; filename*=UTF-8''" + Links.encode(file))
                .header("Vigente-Version", version.number);
    }

    private boolean hasRows(Results.Outline outline) {
        List<String> dimensions = table.dimensions();
        return filter.entrySet().stream()
                .noneMatch(wanted -> Collections.disjoint(
                        wanted.getValue(), outline.labels().get(dimensions.indexOf(wanted.getKey()))));
    }

    /** The blocks, to be read outside any transaction. */
    static Iterable<ResultBlock> paged(List<Results.Outline> outlines) {
        List<List<String>> pages = new ArrayList<>();
        long rows = ROWS_AT_A_TIME;
        for (Results.Outline outline : outlines) {
            if (rows >= ROWS_AT_A_TIME) {
                pages.add(new ArrayList<>());
                rows = 0;
            }
            pages.get(pages.size() - 1).add(outline.digest());
            rows += outline.rows();
        }
        return () -> new Blocks(pages.iterator());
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
        throw Problem.exception(406, "A table comes as application/json or text/csv, or as 'format' says.");
    }

    private static Optional<String> first(Map<String, List<String>> query, String name) {
        return query.getOrDefault(name, List.of()).stream().findFirst();
    }

    /** Blocks never change, so each page has its own short transaction and a slow reader holds no connection. */
    private static final class Blocks implements Iterator<ResultBlock> {
        private final Iterator<List<String>> pages;
        private Iterator<ResultBlock> page = Collections.emptyIterator();

        Blocks(Iterator<List<String>> pages) {
            this.pages = pages;
        }

        @Override
        public boolean hasNext() {
            return page.hasNext() || pages.hasNext();
        }

        @Override
        public ResultBlock next() {
            if (!page.hasNext()) {
                List<String> digests = pages.next();
                page = Transactions.call(() -> Results.load(digests)).iterator();
            }
            return page.next();
        }
    }
}
