package org.vigente.store.database;

import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** What was stored is missing, or is not what its digest or its signature says. */
public final class DamageException extends IllegalStateException implements Worded {
    private final Message message;

    public DamageException(Message message) {
        super(Language.ENGLISH.word(message));
        this.message = message;
    }

    public static DamageException of(String key, Object... arguments) {
        return new DamageException(Message.of(key, arguments));
    }

    @Override
    public Message message() {
        return message;
    }
}
