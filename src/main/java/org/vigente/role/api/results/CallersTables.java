package org.vigente.role.api.results;

import jakarta.ws.rs.WebApplicationException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.http.Waits;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.runs.TableSource;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.VersionRow;

/** A stored version's tables as the caller may see them. It is used outside any transaction, while the request lasts. */
final class CallersTables implements PublishedVersion.ShownTables {
    private final VersionRow version;
    private final VersionTables tables;
    private final Supplier<Optional<String>> annex;
    private final PublicView publicView;

    private CallersTables(
            VersionRow version, VersionTables tables, Supplier<Optional<String>> annex, PublicView publicView) {
        this.publicView = publicView;
        this.version = version;
        this.tables = tables;
        this.annex = annex;
    }

    static PublishedVersion published(VersionRow version, VersionTables tables, Waits waits, PublicView publicView) {
        return new PublishedVersion(
                Lookup.keptFrame(version),
                version.number,
                version.engineVersion,
                !publicView.caller().seesAll(),
                new CallersTables(version, tables, () -> intervals(version, waits, publicView.caller()), publicView));
    }

    @Override
    public Iterable<ResultBlock> blocks(ResultTable table, Map<String, Set<String>> filter) {
        Optional<String> result = table.isInAnnex() ? annex.get() : Optional.of(version.resultDigest);
        if (result.isEmpty()) {
            return List.of();
        }
        Predicate<List<List<String>>> matching = TableSource.matching(table, filter);
        List<Results.Outline> all = tables.read(publicView.requester(), () -> Results.outlines(result.get(), table));
        return tables.paged(
                publicView.requester(),
                result.get(),
                table,
                all.stream().filter(outline -> matching.test(outline.labels())).toList());
    }

    @Override
    public UnaryOperator<ResultBlock> shown(ResultTable table, Map<String, Set<String>> filter) {
        return tables.read(publicView.requester(), () -> publicView.of(version, table, filter));
    }

    /** Intervals that cannot be computed do not keep the rest from being published, which then says that it has none. */
    private static Optional<String> intervals(VersionRow version, Waits waits, Caller caller) {
        try {
            return IntervalLookup.await(version, waits, caller);
        } catch (WebApplicationException failure) {
            if (failure.getResponse().getStatus() != 500) {
                throw failure;
            }
            return Optional.empty();
        }
    }
}
