package org.vigente.service.releases;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.VersionRow;

/** A person's order to release a version, as they gave it: what they left out is null, or empty for the reason. */
public record ReleaseRequest(
        @Nullable String status,
        @Nullable String revision,
        String reason,
        @Nullable Instant embargo) {

    /** The entry that stands for this order, old or new. */
    Release applyTo(VersionRow version, ReleaseHistory history, String actor, Instant now) {
        Releases.ReleaseOrder order = history.last(version.number)
                .filter(entry -> !entry.withdraws() && retimes(entry, history))
                .map(entry -> order(actor, entry.status(), entry.revision(), entry.reason()))
                .orElseGet(() -> order(actor, "provisional", "routine", ""));
        return repeated(order, version.number, history, now).orElseGet(() -> Releases.add(version, history, order));
    }

    /** Whether this moves or lifts the entry's embargo, or repeats an order that did. */
    private boolean retimes(Release entry, ReleaseHistory history) {
        boolean timeAlone = status == null && revision == null && reason.isEmpty();
        return embargo != null && (timeAlone || history.embargoed().contains(entry));
    }

    private Releases.ReleaseOrder order(String actor, String usualStatus, String usualRevision, String usualReason) {
        return new Releases.ReleaseOrder(
                Release.RELEASE,
                Objects.requireNonNullElse(status, usualStatus),
                Objects.requireNonNullElse(revision, usualRevision),
                reason.isEmpty() ? usualReason : reason,
                actor,
                embargo);
    }

    /** The entry that already says what this order does. An embargo is never lifted by leaving it out. */
    private static Optional<Release> repeated(
            Releases.ReleaseOrder order, int version, ReleaseHistory history, Instant now) {
        Optional<Release> last = history.last(version).filter(entry -> !entry.withdraws());
        if (last.isEmpty()) {
            return last;
        }
        Release entry = last.get();
        boolean waits = history.embargoed().contains(entry);
        if (waits && order.embargo() == null) {
            throw BadInputException.of("api.under-embargo", version, entry.effective());
        }
        boolean sameStatus = entry.status().equals(order.status());
        if (!waits && sameStatus && order.embargo() != null && order.embargo().isAfter(now)) {
            throw BadInputException.of("api.already-out", version);
        }
        if (!waits && !sameStatus && entry.status().equals("final")) {
            throw BadInputException.of("api.already-final", version);
        }
        boolean same = sameStatus
                && entry.revision().equals(order.revision())
                && (order.reason().isEmpty() || entry.reason().equals(order.reason()))
                && (!waits || entry.effective().equals(order.embargo()));
        return same ? last : Optional.empty();
    }
}
