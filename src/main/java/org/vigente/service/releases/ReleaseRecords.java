package org.vigente.service.releases;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.result.ResultBlock;
import org.vigente.publication.ReleaseHistory;
import org.vigente.store.releases.Decisions.Decision;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.VersionRow;

/** All that the {@link Releaser} reads and writes of one study. */
interface ReleaseRecords {
    Optional<VersionRow> version(int number);

    Optional<VersionRow> latest();

    /** The blocks of its indicators that hold the main scenario. */
    List<ResultBlock> indicators(VersionRow version);

    List<ResultBlock> calibration(VersionRow version);

    /** The monitor's alerts about what the version was made of. */
    List<Monitor.Alert> alerts(VersionRow version, LocalDate today);

    ReleaseHistory history();

    /** With the entries about lost versions. */
    ReleaseHistory withLost(ReleaseHistory stored);

    /** The highest number that an entry has taken, stored or lost; or 0. */
    int lastEntryNumber();

    /** The highest version whose time has come. */
    Optional<Decision> due(Instant time);

    /** The versions up to this one are not looked at again. */
    void close(int version);

    void postpone(Decision decision);

    void release(VersionRow version, ReleaseHistory history, Releases.ReleaseOrder order);
}
