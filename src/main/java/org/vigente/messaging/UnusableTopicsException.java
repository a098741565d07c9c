package org.vigente.messaging;

import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** The topics cannot be made, or would lose messages. */
final class UnusableTopicsException extends IllegalStateException implements Worded {
    private final Message message;

    UnusableTopicsException(Message message) {
        super(Language.ENGLISH.word(message));
        this.message = message;
    }

    @Override
    public Message message() {
        return message;
    }
}
