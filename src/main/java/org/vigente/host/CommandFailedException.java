package org.vigente.host;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** A failed check or a failure at run time: the command prints the message alone and exits with 1. */
public final class CommandFailedException extends RuntimeException implements Worded {
    private final Message message;

    public CommandFailedException(Message message, @Nullable Throwable cause) {
        super(Language.ENGLISH.word(message), cause);
        this.message = message;
    }

    public CommandFailedException(Message message) {
        this(message, null);
    }

    public static CommandFailedException of(String key, Object... arguments) {
        return new CommandFailedException(Message.of(key, arguments));
    }

    @Override
    public Message message() {
        return message;
    }
}
