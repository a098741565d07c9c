package org.vigente.analysis.monitor;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** A day or a period is in the future only if it has not begun anywhere on Earth. */
public final class WorldDate {
    private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);

    private WorldDate() {}

    /** The latest date that has begun somewhere at that time. */
    public static LocalDate at(Instant time) {
        return LocalDate.ofInstant(time, EARLIEST_ZONE);
    }
}
