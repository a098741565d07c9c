package org.vigente.service.versions;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import org.vigente.config.VigenteConfig;
import org.vigente.service.announcements.Announcements;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.studies.StatusRepository;

/** Gives each study a reviser of its own. */
@Singleton
public class StudyRevisers {
    private final Announcements announcements;
    private final IntervalQueue intervals;
    private final VersionTables tables;
    private final Clock clock;
    private final StatusRepository statuses;

    StudyRevisers(
            VigenteConfig config,
            IntervalQueue intervals,
            VersionTables tables,
            Clock clock,
            StatusRepository statuses) {
        this.statuses = statuses;
        this.announcements = new Announcements(config.linkBase());
        this.intervals = intervals;
        this.tables = tables;
        this.clock = clock;
    }

    /** It commits nothing once the database has restarted since {@code databaseStart}. */
    public StudyReviser open(String study, Instant databaseStart) {
        return new StudyReviser(
                new StoredRevisions(study, announcements, intervals, tables, clock, statuses), databaseStart);
    }
}
