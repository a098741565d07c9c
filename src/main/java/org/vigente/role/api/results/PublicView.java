package org.vigente.role.api.results;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Study;
import org.vigente.publication.disclosure.SmallCounts;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Standings;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.TableSource;
import org.vigente.store.versions.VersionRow;

/** What the caller is shown of a version's figures. Works in the current transaction. */
@Singleton
final class PublicView {

    /** Each is settled from every region's figures, and serves whichever region is asked for. They yield to a want of heap. */
    private final Cache<List<?>, SmallCounts> rules =
            Caffeine.newBuilder().maximumSize(32).softValues().build();

    private final SecurityIdentity identity;
    private final CurrentVertxRequest request;

    PublicView(SecurityIdentity identity, CurrentVertxRequest request) {
        this.request = request;
        this.identity = identity;
    }

    /** Counts above zero and below this are kept from the caller; 0 if none are. It needs no transaction. */
    int threshold(String study) {
        return caller().seesAll()
                ? 0
                : Standings.of(request.getCurrent(), study)
                        .orElseThrow(caller()::notPublic)
                        .smallCounts();
    }

    boolean isOpen(ResultTable table) {
        return caller().seesAll() || table.disclosure() != ResultTable.Disclosure.CLOSED;
    }

    void requireOpen(ResultTable table) {
        if (!isOpen(table)) {
            throw caller().notPublic();
        }
    }

    /** What to pass a table's blocks through. It is right for the rows that pass the filter, and for no others. */
    UnaryOperator<ResultBlock> of(VersionRow version, ResultTable table, Map<String, Set<String>> filter) {
        return of(version, TableSource.stored(version.resultDigest), table, filter);
    }

    UnaryOperator<ResultBlock> of(
            VersionRow version, TableSource tables, ResultTable table, Map<String, Set<String>> filter) {
        requireOpen(table);
        int threshold = threshold(version.study);
        if (threshold == 0) {
            return UnaryOperator.identity();
        }
        Study study = Lookup.frame(version);
        Map<String, Set<String>> settled = SmallCounts.settledBy(filter);
        return rules.get(
                List.of(version.editionDigest, version.resultDigest, table, threshold, settled),
                unused -> new SmallCounts(
                        table,
                        settled,
                        study,
                        threshold,
                        read -> tables.blocks(read, labels -> SmallCounts.reads(read, labels, settled, study))));
    }

    /** The caller, as the queue of runs knows it. */
    Requester requester() {
        return Requester.named(caller().name());
    }

    Caller caller() {
        return Caller.of(identity);
    }
}
