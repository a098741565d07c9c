package org.vigente.formats.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;

/** For those who write JSON by hand, and need not wait for a mapper to load. */
public final class JsonText {
    private JsonText() {}

    /** Text as a string of JSON, which is one of YAML too. */
    public static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
