package org.vigente.service.runs;

import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** A version cannot be computed again as it was published. */
public final class NotReproducedException extends RuntimeException implements Worded {
    private final Message reason;

    public NotReproducedException(Message reason) {
        super(Language.ENGLISH.word(reason));
        this.reason = reason;
    }

    @Override
    public Message message() {
        return reason;
    }
}
