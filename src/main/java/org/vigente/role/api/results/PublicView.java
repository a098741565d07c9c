package org.vigente.role.api.results;

import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Study;
import org.vigente.publication.disclosure.SmallCounts;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.runs.Requester;
import org.vigente.service.runs.TableSource;
import org.vigente.store.studies.Policies;
import org.vigente.store.versions.VersionRow;

/** What the caller is shown of a version's figures. Works in the current transaction. */
final class PublicView {
    private PublicView() {}

    /** Counts above zero and below this are kept from the caller; 0 if none are. */
    static int threshold(String study) {
        return Caller.current().seesAll() ? 0 : Policies.of(study).orElseThrow().smallCounts();
    }

    static boolean isOpen(ResultTable table) {
        return Caller.current().seesAll() || table.disclosure() != ResultTable.Disclosure.CLOSED;
    }

    static void requireOpen(ResultTable table) {
        if (!isOpen(table)) {
            throw Caller.current().notPublic();
        }
    }

    /** What to pass a table's blocks through. It is right for the rows that pass the filter, and for no others. */
    static UnaryOperator<ResultBlock> of(VersionRow version, ResultTable table, Map<String, Set<String>> filter) {
        return of(version, TableSource.stored(version.resultDigest), table, filter);
    }

    static UnaryOperator<ResultBlock> of(
            VersionRow version, TableSource tables, ResultTable table, Map<String, Set<String>> filter) {
        requireOpen(table);
        int threshold = threshold(version.study);
        if (threshold == 0) {
            return UnaryOperator.identity();
        }
        Study study = Lookup.frame(version);
        return new SmallCounts(
                table,
                filter,
                study,
                threshold,
                read -> tables.blocks(read, labels -> SmallCounts.reads(read, labels, filter, study)));
    }

    /** The caller, as the queue of runs knows it. */
    static Requester requester() {
        return Requester.named(Caller.current().name());
    }
}
