package org.vigente.role.intake;

import org.vigente.engine.core.Message;
import org.vigente.messaging.Rejection;

/** Ends the reading of a message. Its texts are ours alone: a sender's value could be a name or an id. */
final class Refusal extends Exception {
    static final String TOO_LARGE = "too-large";
    static final String NOT_JSON = "not-json";
    static final String NOT_AN_EVENT = "not-an-event";
    static final String UNKNOWN_TYPE = "unknown-type";
    static final String MISSING = "missing";
    static final String INVALID = "invalid";
    static final String OUT_OF_RANGE = "out-of-range";
    static final String FUTURE = "future";

    private final Rejection rejection;

    Refusal(String field, String reason, Message message) {
        super(reason, null, false, false);
        rejection = Rejection.of(field, reason, message);
    }

    Refusal(Field field, String reason, Message predicate) {
        this(field.path(), reason, Message.of("rejection.field", field.path(), predicate));
    }

    Rejection rejection() {
        return rejection;
    }
}
