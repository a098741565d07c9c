package org.vigente.messaging;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;

/**
 * Why a message was refused. No part of it repeats anything that the sender wrote.
 *
 * @param field the attribute, or {@code data.} and the field; empty when the whole message is at fault
 * @param reason a code for programs, such as {@code not-json}, {@code out-of-range} or {@code future}
 * @param message what is wrong and how to put it right, in English
 * @param wording the same for either language; null in what release 0.1.0 wrote
 */
public record Rejection(
        String field,
        String reason,
        String message,
        @Nullable Message wording) {
    public static Rejection of(String field, String reason, Message wording) {
        return new Rejection(field, reason, Language.ENGLISH.word(wording), wording);
    }

    public static void write(@Nullable Rejection rejection, Encoder out) {
        out.flag(rejection != null);
        if (rejection != null) {
            out.text(rejection.field()).text(rejection.reason()).text(rejection.message());
        }
    }

    public static @Nullable Rejection read(Decoder in) {
        return in.flag() ? new Rejection(in.text(), in.text(), in.text(), null) : null;
    }

    /** Goes at the very end of a stored form, so that the form is otherwise that of release 0.1.0. */
    public Encoder writeWording(Encoder out) {
        if (wording != null) {
            wording.encode(out);
        }
        return out;
    }

    public Rejection readWording(Decoder in) {
        return in.hasMore() ? new Rejection(field, reason, message, Message.decode(in)) : this;
    }
}
