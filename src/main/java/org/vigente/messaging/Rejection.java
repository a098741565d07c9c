package org.vigente.messaging;

import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;

/**
 * Why a message was refused. No part of it repeats anything that the sender wrote.
 *
 * @param field the attribute, or {@code data.} and the field; empty when the whole message is at fault
 * @param reason a code for programs, such as {@code not-json}, {@code out-of-range} or {@code future}
 * @param message what is wrong and how to put it right
 */
public record Rejection(String field, String reason, String message) {
    public static void write(@Nullable Rejection rejection, Encoder out) {
        out.flag(rejection != null);
        if (rejection != null) {
            out.text(rejection.field()).text(rejection.reason()).text(rejection.message());
        }
    }

    public static @Nullable Rejection read(Decoder in) {
        return in.flag() ? new Rejection(in.text(), in.text(), in.text()) : null;
    }
}
