package org.vigente.cli.client;

import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Links;

/** A path with a query, built one parameter at a time. */
public final class Query {
    private final StringBuilder text;
    private char separator = '?';

    public Query(String path) {
        text = new StringBuilder(path);
    }

    /** A null value adds nothing. */
    public Query with(String name, @Nullable Object value) {
        if (value != null) {
            text.append(separator).append(Links.encode(name)).append('=').append(Links.encode(value.toString()));
            separator = '&';
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
