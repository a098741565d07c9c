package org.vigente.messaging;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Kind;

/** The types of event that intake accepts, on any of the input topics. */
public enum EventType {
    BIRTH("birth", Kind.BIRTHS, Topics.BIRTHS),
    DEATH("death", Kind.DEATHS, Topics.DEATHS),
    CROSSING("crossing", Kind.CROSSINGS, Topics.MIGRATION),
    MIGRATION("migration", Kind.MIGRATIONS, Topics.MIGRATION),
    MOVE("move", Kind.MOVES, Topics.MIGRATION),
    REPORTED_THROUGH("reported-through", null, Topics.BIRTHS);

    private final String label;
    private final String type;
    private final @Nullable Kind kind;
    private final String topic;

    EventType(String label, @Nullable Kind kind, String topic) {
        this.label = label;
        this.type = "org.vigente." + label + ".v1";
        this.kind = kind;
        this.topic = topic;
    }

    public static Optional<EventType> named(String type) {
        for (EventType candidate : values()) {
            if (candidate.type.equals(type)) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    /** Empty for the kinds that come only as tables. */
    public static Optional<EventType> counting(Kind kind) {
        for (EventType candidate : values()) {
            if (candidate.kind == kind) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    public String label() {
        return label;
    }

    /** The CloudEvents attribute. */
    public String type() {
        return type;
    }

    /** What it counts; null for a declaration. */
    public @Nullable Kind kind() {
        return kind;
    }

    public String topic() {
        return topic;
    }
}
