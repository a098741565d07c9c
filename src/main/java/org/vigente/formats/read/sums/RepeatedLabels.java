package org.vigente.formats.read.sums;

import java.util.HashSet;
import java.util.Set;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.notes.ReadingNotes;

/** Notices a table whose rows share their labels throughout, as when it is pasted twice or has lost a column. */
public final class RepeatedLabels {
    private static final int MOST_ROWS = 100_000;

    private final Set<Long> labels = new HashSet<>();
    private int rows;

    /** Rows of one or two events are passed over: a list of events repeats its labels. */
    public void add(long hash, double count) {
        if (count > 2 && rows < MOST_ROWS) {
            labels.add(hash);
            rows++;
        }
    }

    public void report(ReadingNotes notes) {
        if (rows >= 4 && 2 * rows >= 3 * labels.size()) {
            notes.warn(Message.of("read.rows-twice"));
        }
    }
}
