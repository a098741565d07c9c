package org.vigente.messaging;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The data of a message on {@code vigente.versions}: a version's manifest, published after its other messages.
 *
 * @param warnings how many warnings the version has of each code
 * @param componentsMessages how many messages it has on {@code vigente.components}
 * @param resultsMessages how many it has on {@code vigente.results}
 * @param changeOfMethod whether it is the first that its engine made, after an upgrade
 */
public record VersionMessage(
        String study,
        int version,
        @Nullable Integer parent,
        int edition,
        String editionDigest,
        String snapshotDigest,
        String engineVersion,
        String resultDigest,
        SortedMap<String, Integer> warnings,
        List<HeadlineFigure> headline,
        int componentsMessages,
        int resultsMessages,
        String link,
        boolean changeOfMethod) {
    public static final String TYPE = "org.vigente.version.v1";

    /** One indicator of the whole country in the central scenario. */
    public record HeadlineFigure(String indicator, int year, double value, String status) {}
}
