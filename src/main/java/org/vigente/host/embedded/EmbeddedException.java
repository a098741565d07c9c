package org.vigente.host.embedded;

import java.io.IOException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** A failure of an embedded server or its files, which can be read in either language. */
final class EmbeddedException extends IOException implements Worded {
    private final Message message;

    EmbeddedException(Message message) {
        super(Language.ENGLISH.word(message));
        this.message = message;
    }

    EmbeddedException(Message message, Throwable cause) {
        this(message);
        initCause(cause);
    }

    @Override
    public Message message() {
        return message;
    }
}
