package org.vigente.engine.stage.calibration;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.Engine;
import org.vigente.engine.Outcome;
import org.vigente.engine.core.Digest;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.engine.study.Study;
import org.vigente.publication.Gates;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.publication.ReleaseMemory;
import org.vigente.service.releases.Releaser;
import org.vigente.service.versions.Headline;

/** A study that makes a version on each day with new events, and releases it by the default gates. It needs no server. */
final class ReplayedStudy {
    private final Study study;
    private final Engine engine = new Engine();
    private final List<Release> releases = new ArrayList<>();
    private final Map<Integer, List<ReleaseMemory.Recalled>> headlines = new HashMap<>();
    private Digest counted;
    private Gates.Judged judged;
    Result latest;
    Result released;
    List<Gates.Hold> holds = List.of();
    int versions;

    ReplayedStudy(Study study) {
        this.study = study;
    }

    int held() {
        return versions - releases.size();
    }

    /** Whether the day made a version. */
    boolean revise(LocalDate day, Snapshot snapshot) {
        if (snapshot.digest().equals(counted)) {
            return false;
        }
        counted = snapshot.digest();
        latest = ((Outcome.Computed) engine.revise(study, snapshot)).result();
        var version = new Gates.Judged(
                ++versions,
                latest.blocks(ResultTable.INDICATORS),
                latest.blocks(ResultTable.CALIBRATION),
                latest.warnings());
        Instant now = day.atStartOfDay().toInstant(ZoneOffset.UTC);
        ReleaseMemory memory = ReleaseMemory.of(new ReleaseHistory(releases, now), now, headlines::get);
        holds = new Gates(ReleasePolicy.of(study.options()).gates(), memory, Monitor.check(study, snapshot, day), day)
                .holds(judged, version);
        if (holds.isEmpty()) {
            releases.add(new Release(
                    study.name(),
                    releases.size() + 1,
                    Release.RELEASE,
                    versions,
                    "",
                    "provisional",
                    "routine",
                    "",
                    Release.POLICY,
                    now,
                    now,
                    null));
            headlines.put(versions, Releaser.recall(versions, Headline.of(latest)));
            judged = version;
            released = latest;
        }
        return true;
    }
}
