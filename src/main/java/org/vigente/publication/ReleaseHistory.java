package org.vigente.publication;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** What a study's entries amount to at one time. Entries decided later are left out. */
public final class ReleaseHistory {
    private final List<Release> entries = new ArrayList<>();
    private final List<Release> published = new ArrayList<>();
    private final NavigableMap<Integer, Release> last = new TreeMap<>();
    private final NavigableMap<Integer, Release> lastPublished = new TreeMap<>();
    private final NavigableMap<Integer, Release> embargoed = new TreeMap<>();

    /** Takes the entries in the order of their numbers. */
    public ReleaseHistory(List<Release> all, Instant time) {
        for (Release entry : all) {
            if (!entry.decided().isAfter(time)) {
                entries.add(entry);
                // An entry that is overtaken while under embargo never takes effect.
                Release overtaken = last.put(entry.version(), entry);
                if (overtaken != null && !overtaken.effective().isAfter(entry.decided())) {
                    publish(overtaken);
                }
            }
        }
        for (Map.Entry<Integer, Release> entry : last.entrySet()) {
            if (entry.getValue().effective().isAfter(time)) {
                embargoed.put(entry.getKey(), entry.getValue());
            } else {
                publish(entry.getValue());
            }
        }
        published.sort(Comparator.comparing(Release::effective).thenComparing(Release::number));
    }

    public List<Release> entries() {
        return List.copyOf(entries);
    }

    /** The entries that have taken effect, in that order. The withdrawal of what was never out is not among them. */
    public List<Release> published() {
        return List.copyOf(published);
    }

    /** The release of the highest version that is out and not withdrawn. */
    public Optional<Release> current() {
        return lastPublished.descendingMap().values().stream()
                .filter(entry -> !entry.withdraws())
                .findFirst();
    }

    /** The last entry about a version, in effect or not. */
    public Optional<Release> last(int version) {
        return Optional.ofNullable(last.get(version));
    }

    /** The last entry about a version that has taken effect. */
    public Optional<Release> lastPublished(int version) {
        return Optional.ofNullable(lastPublished.get(version));
    }

    public boolean isReleased(int version) {
        return lastPublished(version).filter(entry -> !entry.withdraws()).isPresent();
    }

    /** The versions that are out and not withdrawn, in order. */
    public List<Integer> released() {
        return lastPublished.keySet().stream().filter(this::isReleased).toList();
    }

    /** The releases that wait for their embargo to end, by version. */
    public List<Release> embargoed() {
        return List.copyOf(embargoed.values());
    }

    private void publish(Release entry) {
        if (!entry.withdraws() || isReleased(entry.version())) {
            published.add(entry);
            lastPublished.put(entry.version(), entry);
        }
    }
}
