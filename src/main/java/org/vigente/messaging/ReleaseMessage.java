package org.vigente.messaging;

import org.jspecify.annotations.Nullable;

/**
 * A release or a withdrawal that has taken effect. It holds no figure and no person's name, so anyone may read it.
 *
 * @param released the study's released version once it took effect
 */
public record ReleaseMessage(
        String study,
        int number,
        String action,
        int version,
        String resultDigest,
        String status,
        String revision,
        String reason,
        @Nullable Integer released,
        String link) {
    public static final String TYPE = "org.vigente.release.v1";
}
