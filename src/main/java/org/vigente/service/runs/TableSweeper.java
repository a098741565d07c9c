package org.vigente.service.runs;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.Policies;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.DroppedResults;

/** Drops the tables of old versions, for the studies that ask for it, and keeps those of current releases stored. */
@Singleton
public class TableSweeper {
    private static final Duration LONGEST_INTERVAL = Duration.ofHours(1);
    private static final Duration INTERVAL_WHEN_CROWDED = Duration.ofMinutes(1);

    private final Engines engines;
    private final VersionTables tables;
    private final Clock clock;
    private Instant swept = Instant.EPOCH;

    TableSweeper(Engines engines, VersionTables tables, Clock clock) {
        this.engines = engines;
        this.tables = tables;
        this.clock = clock;
    }

    /** A sweep reads the list of every result that is kept, so it waits until there is a good deal to drop. */
    public void sweepIfDue() {
        Instant now = clock.instant();
        Map<String, Instant> unreleased = Transactions.call(() -> cutOffs(ReleasePolicy::keepUnreleased, now));
        Map<String, Instant> all = Transactions.call(() -> cutOffs(ReleasePolicy::keepTables, now));
        Duration interval = Stream.concat(unreleased.values().stream(), all.values().stream())
                .map(cutOff -> Duration.between(cutOff, now).dividedBy(10))
                .reduce(
                        Transactions.call(DroppedResults::tooManyAreRestored)
                                ? INTERVAL_WHEN_CROWDED
                                : LONGEST_INTERVAL,
                        BinaryOperator.minBy(Comparator.naturalOrder()));
        if (swept.plus(interval).isBefore(now)) {
            swept = now;
            Transactions.runBrief(() -> DroppedResults.dropTables(all, engines.names()));
            Transactions.runBrief(() -> DroppedResults.dropUnreleased(unreleased, engines.names()));
        }
        Transactions.call(DroppedResults::ofCurrentReleases)
                .forEach(digest -> tables.restore(Requester.BACKGROUND, digest));
    }

    private static Map<String, Instant> cutOffs(Function<ReleasePolicy, @Nullable Duration> setting, Instant now) {
        Map<String, Instant> cutOffs = new TreeMap<>();
        for (String study : StudyRow.names()) {
            Policies.of(study).map(setting).ifPresent(keep -> cutOffs.put(study, now.minus(keep)));
        }
        return cutOffs;
    }
}
