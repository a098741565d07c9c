package org.vigente.service.audit;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** The file is a bundle, but cannot be read whole. */
public final class DamagedBundleException extends IllegalArgumentException implements Worded {
    private final Message damage;

    DamagedBundleException(Message damage, @Nullable Throwable cause) {
        super(Language.ENGLISH.word(damage), cause);
        this.damage = damage;
    }

    @Override
    public Message message() {
        return damage;
    }
}
