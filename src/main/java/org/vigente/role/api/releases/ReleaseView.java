package org.vigente.role.api.releases;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.Links;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;

/**
 * A release or a withdrawal.
 *
 * @param state {@code current} for the release that {@code released} names; {@code published}; {@code withdrawn};
 *     {@code embargoed}; or {@code cancelled} if it never took effect
 * @param actor who decided; null for the public, as is {@code decided}
 * @param link its lasting address
 * @param tables with a slash and a table's name, the lasting address of that table
 */
public record ReleaseView(
        String study,
        int number,
        String action,
        int version,
        String state,
        String status,
        String revision,
        String reason,
        @Nullable String actor,
        @Nullable Instant decided,
        Instant effective,
        @Nullable Integer previous,
        String resultDigest,
        String link,
        String tables) {

    /** The entries of a study, oldest first: all of them, or those that have taken effect and without names. */
    static List<ReleaseView> of(String study, ReleaseHistory history, boolean all) {
        Set<Release> published = new HashSet<>(history.published());
        int current = history.current().map(Release::number).orElse(0);
        return (all ? history.entries() : history.published())
                .stream()
                        .map(entry -> new ReleaseView(
                                study,
                                entry.number(),
                                entry.action(),
                                entry.version(),
                                entry.number() == current ? "current" : state(entry, history, published),
                                entry.status(),
                                entry.revision(),
                                entry.reason(),
                                all ? entry.actor() : null,
                                all ? entry.decided() : null,
                                entry.effective(),
                                entry.previous(),
                                entry.resultDigest(),
                                Links.release(study, entry.number()),
                                Links.version(study, Integer.toString(entry.version())) + "/tables"))
                        .toList();
    }

    private static String state(Release entry, ReleaseHistory history, Set<Release> published) {
        if (!published.contains(entry)) {
            return history.embargoed().contains(entry) ? "embargoed" : "cancelled";
        }
        return entry.withdraws() || history.isReleased(entry.version()) ? "published" : "withdrawn";
    }
}
