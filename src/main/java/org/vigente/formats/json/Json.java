package org.vigente.formats.json;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.core.Language;

/** The mapper for topics, stored forms and the command line. Fields of a later release are passed over. */
public final class Json {
    private static final Map<Language, ObjectMapper> BY_LANGUAGE = new ConcurrentHashMap<>();

    /** Words messages in English. */
    public static final ObjectMapper MAPPER = in(Language.ENGLISH);

    private Json() {}

    /** Shared: whoever needs another feature takes a reader, a writer or a copy. */
    public static ObjectMapper in(Language language) {
        return BY_LANGUAGE.computeIfAbsent(language, Json::wordingIn);
    }

    private static ObjectMapper wordingIn(Language language) {
        return new ObjectMapper()
                .registerModule(new JavaTimeModule())
                .registerModule(new MessageModule(() -> language))
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }
}
