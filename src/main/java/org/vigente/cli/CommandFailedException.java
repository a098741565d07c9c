package org.vigente.cli;

/** A failed check or a failure at run time: the command prints the message alone and exits with 1. */
final class CommandFailedException extends RuntimeException {
    CommandFailedException(String message) {
        super(message);
    }

    CommandFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
