package org.vigente.formats.read.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What was assumed or left out while a file was read. A warning is a note that somebody should check. */
public final class ReadingNotes {
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public void add(String note) {
        notes.add(note);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The first few of a list, for a message. */
    public static String some(List<?> items) {
        List<String> shown = items.stream().limit(8).map(String::valueOf).toList();
        return String.join(", ", shown)
                + (items.size() > shown.size() ? " and " + (items.size() - shown.size()) + " more" : "");
    }
}
