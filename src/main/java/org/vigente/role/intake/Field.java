package org.vigente.role.intake;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that is read from an event. Whatever else it holds is skipped unread. */
enum Field {
    SPECVERSION("specversion", false),
    ID("id", false),
    SOURCE("source", false),
    TYPE("type", false),
    RECORD("record", true),
    REVISION("revision", true),
    RETRACTED("retracted", true),
    OCCURRED("occurred", true),
    REGISTERED("registered", true),
    REGION("region", true),
    SEX("sex", true),
    AGE("age", true),
    AGE_SPAN("ageSpan", true),
    BORN("born", true),
    BIRTH_YEAR("birthYear", true),
    COUNT("count", true),
    DIRECTION("direction", true),
    CITIZEN("citizen", true),
    POST("post", true),
    ORIGIN("origin", true),
    DESTINATION("destination", true),
    DATE("date", true),
    FROM("from", true),
    KIND("kind", true);

    static final int NUMBER = values().length;

    private static final Map<String, Field> BY_KEY = new HashMap<>();

    static {
        for (Field field : values()) {
            BY_KEY.put(field.key, field);
        }
    }

    private final String key;
    private final boolean inData;

    Field(String key, boolean inData) {
        this.key = key;
        this.inData = inData;
    }

    static @Nullable Field named(String key, boolean inData) {
        Field field = BY_KEY.get(key);
        return field != null && field.inData == inData ? field : null;
    }

    String path() {
        return inData ? "data." + key : key;
    }
}
