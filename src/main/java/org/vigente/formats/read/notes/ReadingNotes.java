package org.vigente.formats.read.notes;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;

/** What was assumed or left out while a file was read. A doubt is a note that somebody should check. */
public final class ReadingNotes {
    private static final int MOST_SHOWN = 8;

    private final Set<Message> notes = new LinkedHashSet<>();
    private final Set<Doubt> doubts = new LinkedHashSet<>();

    public void add(Message note) {
        notes.add(note);
    }

    public void warn(Message warning) {
        doubts.add(Doubt.of(warning));
    }

    public void warn(Message warning, List<Choice> choices) {
        doubts.add(new Doubt(warning, choices));
    }

    public List<Message> notes() {
        return List.copyOf(notes);
    }

    public List<Doubt> doubts() {
        return List.copyOf(doubts);
    }

    /** The first few of a list, for a message. */
    public static Message some(Collection<?> items) {
        Message shown = Message.joined(", ", items.stream().limit(MOST_SHOWN).toList());
        return items.size() > MOST_SHOWN ? Message.of("read.and-more", shown, items.size() - MOST_SHOWN) : shown;
    }
}
