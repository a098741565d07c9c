package org.vigente.service;

import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** A well-formed request that a use case cannot grant. The api gives each reason its status. */
public final class RefusedException extends RuntimeException implements Worded {
    private final RefusalReason reason;
    private final Message message;

    public RefusedException(RefusalReason reason, Message message) {
        super(Language.ENGLISH.word(message));
        this.reason = reason;
        this.message = message;
    }

    public RefusalReason reason() {
        return reason;
    }

    @Override
    public Message message() {
        return message;
    }
}
