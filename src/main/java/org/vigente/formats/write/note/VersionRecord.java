package org.vigente.formats.write.note;

import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Warning;
import org.vigente.formats.write.published.PublishedVersion;

/**
 * What the note tells of a version beside its tables.
 *
 * @param standing whether it is released, in a sentence
 * @param snapshot the counts that it was made from
 * @param warnings none for the public
 * @param comparison null if nothing was released before it
 */
public record VersionRecord(
        Message standing,
        Snapshot snapshot,
        String resultDigest,
        List<Warning> warnings,
        @Nullable EarlierRelease comparison) {

    /**
     * The release that a version follows.
     *
     * @param why for a year that both have, the causes of the change in the country's population
     */
    public record EarlierRelease(PublishedVersion version, LocalDate released, IntFunction<Message> why) {}
}
