package org.vigente.role.api.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.store.database.Transactions;
import org.vigente.store.versions.Results;

/** Reads no more of a stored table than a request needs. */
final class StoredBlocks {
    private static final long ROWS_AT_A_TIME = 100_000;

    private StoredBlocks() {}

    /** The blocks that have a row which passes the filter. */
    static List<Results.Outline> matching(
            List<Results.Outline> outlines, ResultTable table, Map<String, Set<String>> filter) {
        List<String> axes = table.dimensions();
        return outlines.stream()
                .filter(outline -> filter.entrySet().stream()
                        .noneMatch(wanted -> Collections.disjoint(
                                wanted.getValue(), outline.labels().get(axes.indexOf(wanted.getKey())))))
                .toList();
    }

    /** The same with their figures, all at once and in the current transaction. */
    static List<ResultBlock> load(String resultDigest, ResultTable table, Map<String, Set<String>> filter) {
        return Results.load(matching(Results.outlines(resultDigest, table), table, filter).stream()
                .map(Results.Outline::digest)
                .toList());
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
        return () -> new Pages(pages.iterator());
    }

    /** Blocks never change, so each page has its own short transaction and a slow reader holds no connection. */
    private static final class Pages implements Iterator<ResultBlock> {
        private final Iterator<List<String>> pages;
        private Iterator<ResultBlock> page = Collections.emptyIterator();

        Pages(Iterator<List<String>> pages) {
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
