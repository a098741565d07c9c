package org.vigente.service.runs;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.store.versions.Results;

/** One version's tables, whether they are read or computed. */
@FunctionalInterface
public interface TableSource {
    /** The blocks of a table whose lists of labels pass a test, in order. Each is read as it is reached. */
    Iterable<ResultBlock> blocks(ResultTable table, Predicate<List<List<String>>> labels);

    /** The blocks that have a row which passes a filter. */
    default Iterable<ResultBlock> blocks(ResultTable table, Map<String, Set<String>> filter) {
        return blocks(table, matching(table, filter));
    }

    static Predicate<List<List<String>>> matching(ResultTable table, Map<String, Set<String>> filter) {
        List<String> axes = table.dimensions();
        return labels -> filter.entrySet().stream()
                .noneMatch(
                        wanted -> Collections.disjoint(wanted.getValue(), labels.get(axes.indexOf(wanted.getKey()))));
    }

    /** For use in the current transaction, which must be one of {@link VersionTables}. */
    static TableSource stored(String resultDigest) {
        return (table, labels) -> () -> Results.outlines(resultDigest, table).stream()
                .filter(outline -> labels.test(outline.labels()))
                .map(outline -> Results.load(List.of(outline.digest())).get(0))
                .iterator();
    }

    static TableSource computed(EngineRun run) {
        return (table, labels) -> () ->
                run.blocks(table).filter(block -> labels.test(block.labels())).iterator();
    }
}
