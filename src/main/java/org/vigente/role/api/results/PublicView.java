package org.vigente.role.api.results;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Status;
import org.vigente.publication.disclosure.SmallCounts;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.store.studies.Policies;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.VersionRow;

/** What the caller is shown of a version's figures. Works in the current transaction. */
final class PublicView {
    private PublicView() {}

    /** Counts above zero and below this are kept from the caller; 0 if none are. */
    static int threshold(String study) {
        return Caller.current().seesAll() ? 0 : Policies.of(study).orElseThrow().smallCounts();
    }

    /** What to pass a table's blocks through, for these years or, with none, for all. */
    static UnaryOperator<ResultBlock> of(VersionRow version, ResultTable table, Set<String> years) {
        Caller caller = Caller.current();
        if (!caller.seesAll() && !SmallCounts.PUBLIC.contains(table)) {
            throw caller.notPublic();
        }
        int threshold = threshold(version.study);
        if (threshold == 0) {
            return UnaryOperator.identity();
        }
        Set<Integer> asked = years.stream().map(Integer::valueOf).collect(Collectors.toSet());
        return new SmallCounts(
                table,
                Lookup.regions(version),
                threshold,
                read -> () -> Results.outlines(version.resultDigest, read).stream()
                        .filter(outline -> matters(read, outline, asked))
                        .map(outline -> Results.load(List.of(outline.digest())).get(0))
                        .iterator());
    }

    private static boolean matters(ResultTable table, Results.Outline outline, Set<Integer> years) {
        List<String> axes = table.dimensions();
        return !outline.labels().get(axes.indexOf("status")).equals(List.of(Status.PROJECTION.label()))
                && (!axes.contains("scenario")
                        || outline.labels().get(axes.indexOf("scenario")).contains(Result.MAIN))
                && (years.isEmpty()
                        || outline.labels().get(axes.indexOf("year")).stream()
                                .map(Integer::valueOf)
                                .anyMatch(year -> years.contains(year) || years.contains(year - 1)));
    }
}
