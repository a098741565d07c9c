package org.vigente.service.releases;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.vigente.analysis.monitor.Monitor;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Study;
import org.vigente.publication.ReleaseHistory;
import org.vigente.store.releases.Decisions;
import org.vigente.store.releases.Decisions.Decision;
import org.vigente.store.releases.ReleaseEntries;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionRow;

/** A study's records in the database, in the current transaction. */
record StoredReleaseRecords(String study) implements ReleaseRecords {
    @Override
    public Optional<VersionRow> version(int number) {
        return VersionRow.numbered(study, number);
    }

    @Override
    public Optional<VersionRow> latest() {
        return VersionRow.latest(study);
    }

    @Override
    public List<ResultBlock> indicators(VersionRow version) {
        int scenario = ResultTable.INDICATORS.axis(Dimension.SCENARIO);
        return Results.load(Results.outlines(version.resultDigest, ResultTable.INDICATORS).stream()
                .filter(outline -> outline.labels().get(scenario).contains(Result.MAIN))
                .map(Results.Outline::digest)
                .toList());
    }

    @Override
    public List<ResultBlock> calibration(VersionRow version) {
        return Results.load(Results.outlines(version.resultDigest, ResultTable.CALIBRATION).stream()
                .map(Results.Outline::digest)
                .toList());
    }

    @Override
    public List<Monitor.Alert> alerts(VersionRow version, LocalDate today) {
        return Monitor.check(
                Study.of(EditionRow.definitionOf(study, version.edition)),
                Snapshots.load(version.snapshotDigest),
                today);
    }

    @Override
    public ReleaseHistory history() {
        return Releases.history(study);
    }

    @Override
    public ReleaseHistory withLost(ReleaseHistory stored) {
        return Releases.withLost(study, stored);
    }

    @Override
    public int lastEntryNumber() {
        return ReleaseEntries.lastNumber(study);
    }

    @Override
    public Optional<Decision> due(Instant time) {
        return Decisions.due(study, time);
    }

    @Override
    public void close(int version) {
        Decisions.close(study, version);
    }

    @Override
    public void postpone(Decision decision) {
        Decisions.store(study, decision);
    }

    @Override
    public void release(VersionRow version, ReleaseHistory history, Releases.ReleaseOrder order) {
        Decisions.remove(study, version.number);
        Releases.add(version, history, order);
    }
}
