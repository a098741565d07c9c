package org.vigente.host;

/** A failed check or a failure at run time: the command prints the message alone and exits with 1. */
public final class CommandFailedException extends RuntimeException {
    public CommandFailedException(String message) {
        super(message);
    }

    public CommandFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
