package org.vigente.service;

import org.vigente.engine.core.Message;

/** Why a use case refuses. A mistake in the request itself is a {@code BadInputException} instead. */
public enum RefusalReason {
    /** The caller has no token. */
    UNIDENTIFIED,
    /** The caller's roles fall short. */
    FORBIDDEN,
    NOT_FOUND,
    /** What is stored does not allow it. */
    CONFLICT,

    /** There is no room for it now. */
    BUSY,
    /** Something that it needs is not there now. */
    UNAVAILABLE,
    TIMED_OUT;

    public RefusedException because(Message message) {
        return new RefusedException(this, message);
    }
}
