package org.vigente.service.workers;

import jakarta.transaction.RollbackException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;
import org.vigente.store.database.RestartGuard;

/** Looks down a failure's chain of causes. */
public final class Causes {
    private Causes() {}

    /** The message of the failure at the bottom. */
    public static String root(Throwable failure) {
        Throwable root = chain(failure).reduce(failure, (outer, inner) -> inner);
        return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    }

    /** The first of ours in the chain, which can be read in either language; or else the text at the bottom. */
    public static Message worded(Throwable failure) {
        return chain(failure)
                .filter(Worded.class::isInstance)
                .map(cause -> ((Worded) cause).message())
                .findFirst()
                .orElseGet(() -> Message.verbatim(root(failure)));
    }

    /** Whether a failure came from the database or the way to it, rather than from the work itself. */
    public static boolean isOfTheDatabase(Throwable failure) {
        return include(failure, SQLException.class)
                || include(failure, RollbackException.class)
                || include(failure, RestartGuard.ClosedException.class);
    }

    /** The outermost failure of a type in the chain. */
    public static <T extends Throwable> Optional<T> first(Throwable failure, Class<T> type) {
        return chain(failure).filter(type::isInstance).map(type::cast).findFirst();
    }

    public static boolean include(Throwable failure, Class<? extends Throwable> type) {
        return chain(failure).anyMatch(type::isInstance);
    }

    private static Stream<Throwable> chain(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
