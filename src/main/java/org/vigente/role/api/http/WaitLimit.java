package org.vigente.role.api.http;

import java.time.Duration;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** How long a request may wait. */
@Schema(type = SchemaType.STRING, description = "At most 1h, written as 30s or 5m.")
public record WaitLimit(Duration length) {
    public static final String USUAL = "10m";

    public static WaitLimit valueOf(String text) {
        return new WaitLimit(Times.timeout(text));
    }
}
