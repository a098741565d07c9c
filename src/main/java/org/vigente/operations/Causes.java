package org.vigente.operations;

import java.util.Objects;
import java.util.stream.Stream;

/** Looks down a failure's chain of causes. */
public final class Causes {
    private Causes() {}

    /** The message of the failure at the bottom. */
    public static String root(Throwable failure) {
        Throwable root = chain(failure).reduce(failure, (outer, inner) -> inner);
        return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    }

    static boolean include(Throwable failure, Class<? extends Throwable> type) {
        return chain(failure).anyMatch(type::isInstance);
    }

    private static Stream<Throwable> chain(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
