package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.service.runs.NotReproducedException;
import org.vigente.service.runs.Recomputation;
import org.vigente.service.runs.Runner;
import org.vigente.store.database.Transactions;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.merkle.LogEntry;
import org.vigente.store.merkle.MerkleLog;
import org.vigente.store.versions.DroppedResults;
import org.vigente.store.versions.Results;
import org.vigente.store.versions.StoredIntervals;
import org.vigente.store.versions.VersionEntry;
import org.vigente.store.versions.VersionRow;

/** Checks a study's versions, in rising order: what is stored against the log, and the log against the engine. */
final class VersionCheck {
    private static final Map<String, Function<VersionEntry, Object>> LOGGED = new TreeMap<>(Map.ofEntries(
            Map.entry("parent", VersionEntry::parent),
            Map.entry("parent-entry", VersionEntry::parentEntry),
            Map.entry("time", VersionEntry::created),
            Map.entry("edition-number", VersionEntry::edition),
            Map.entry("edition-digest", VersionEntry::editionDigest),
            Map.entry("snapshot-digest", VersionEntry::snapshotDigest),
            Map.entry("engine-version", VersionEntry::engineVersion),
            Map.entry("result-digest", VersionEntry::resultDigest),
            Map.entry("offsets", VersionEntry::offsets),
            Map.entry("warnings", VersionEntry::warnings),
            Map.entry("headline", VersionEntry::headline),
            Map.entry("study-edition", VersionEntry::editionRow),
            Map.entry("imports", VersionEntry::imports),
            Map.entry("steps", VersionEntry::run)));

    private final String study;
    private final StoredInputs stored;
    private final @Nullable Recount recount;
    private final Runner runner;
    private Set<String> soundResultBlocks = Set.of();

    /** A version's inputs, which agree with its entry. */
    private record LoggedInputs(
            VersionEntry logged,
            StudyDefinition definition,
            Snapshot snapshot,
            List<ImportRow> imports,
            @Nullable String warnings,
            Optional<String> annex) {}

    VersionCheck(String study, StoredInputs stored, @Nullable Recount recount, Runner runner) {
        this.runner = runner;
        this.study = study;
        this.stored = stored;
        this.recount = recount;
    }

    /** Drawing trajectories costs far more than a revision, so intervals are drawn again only on request. */
    void check(int number, boolean redraw, VersionFindings found) {
        Transactions.read(() -> inputs(number, found)).ifPresent(inputs -> {
            VersionEntry logged = inputs.logged();
            Recomputation recomputation = runner.awaitTurnFor(logged.edition());
            var claim = new Recomputation.Claim(
                    logged.engineVersion(), inputs.definition().encode(), inputs.snapshot(), logged.resultDigest());
            found.recompute(recomputation, claim, inputs.warnings());
            if (redraw && found.problems.isEmpty()) {
                inputs.annex().ifPresent(digest -> redraw(recomputation, digest, found));
            }
            if (recount != null && found.problems.isEmpty()) {
                recount.check(inputs.logged(), inputs.definition(), inputs.snapshot(), inputs.imports(), found);
            }
        });
    }

    private Optional<LoggedInputs> inputs(int number, VersionFindings found) {
        Optional<VersionEntry> entry = MerkleLog.find(VersionEntry.KIND, study, number)
                .flatMap(row -> found.read(
                        Message.of("verify.log-entry"), () -> VersionEntry.of(LogEntry.decode(row.entry()))));
        Optional<VersionRow> row = VersionRow.numbered(study, number);
        if (entry.isEmpty() || row.isEmpty()) {
            found.require(entry.isPresent() || !found.problems.isEmpty(), Message.of("verify.not-logged"));
            found.require(row.isPresent(), Verification.DELETED);
            return Optional.empty();
        }
        VersionEntry logged = entry.get();
        found.resultDigest = logged.resultDigest();
        found.read(Message.of("verify.row"), () -> VersionEntry.of(row.get()))
                .ifPresent(now -> compare(logged, now, found));
        soundResultBlocks = checkStored(Message.of("verify.result"), logged.resultDigest(), found);
        Optional<String> annex = checkAnnex(row.get(), found);
        List<ImportRow> imports = ImportRow.numbered(row.get().imports);
        for (ImportRow table : imports) {
            found.read(Message.of("verify.import", table.id, table.file), () -> stored.table(table));
        }
        Optional<StudyDefinition> definition = found.read(
                        Message.of("verify.edition", logged.edition()), () -> stored.edition(logged.edition()))
                .filter(read -> read.digest().hex().equals(logged.editionDigest()));
        found.require(definition.isPresent(), Message.of("verify.other-study"));
        Optional<Snapshot> snapshot =
                found.read(Message.of("verify.snapshot"), () -> stored.snapshot(logged.snapshotDigest()));
        if (definition.isEmpty() || snapshot.isEmpty()) {
            return Optional.empty();
        }
        String warnings = found.problems.isEmpty() ? row.get().warnings : null;
        return Optional.of(new LoggedInputs(logged, definition.get(), snapshot.get(), imports, warnings, annex));
    }

    private static void compare(VersionEntry logged, VersionEntry now, VersionFindings found) {
        List<Message> altered = new ArrayList<>();
        LOGGED.forEach((name, part) -> {
            if (!part.apply(logged).equals(part.apply(now))) {
                altered.add(Message.of("verify.part-" + name));
            }
        });
        found.require(altered.isEmpty(), Message.of("verify.differs", altered));
    }

    private Optional<String> checkAnnex(VersionRow version, VersionFindings found) {
        Optional<String> annex = StoredIntervals.of(version).map(StoredIntervals.IntervalsState::digest);
        found.require(
                annex.map(digest -> new LogEntry(
                                        StoredIntervals.KIND, study, version.number, StoredIntervals.content(digest))
                                .leaf())
                        .equals(MerkleLog.find(StoredIntervals.KIND, study, version.number)
                                .map(MerkleLog.LogRow::leaf)),
                Message.of("verify.other-annex"));
        annex.ifPresent(digest -> checkStored(Message.of("verify.annex"), digest, found));
        return annex;
    }

    private static void redraw(Recomputation recomputation, String annex, VersionFindings found) {
        try {
            recomputation.intervals(annex);
            found.notes.add(Message.of("verify.intervals"));
        } catch (NotReproducedException failure) {
            found.problems.add(failure.message());
        }
    }

    /** Gives the blocks that are sound. */
    private Set<String> checkStored(Message what, String digest, VersionFindings found) {
        if (DroppedResults.hasWhole(digest) && DroppedResults.isExcused(digest)) {
            Message note = Message.of("verify.dropped");
            if (!found.notes.contains(note)) {
                found.notes.add(note);
            }
            return Set.of();
        }
        List<String> listed = found.read(Message.of("verify.its", what), () -> Results.blockDigests(digest))
                .orElse(List.of());
        Set<String> sound = new HashSet<>(listed);
        Results.Damage damage = Results.damageAmong(listed.stream()
                .filter(block -> !soundResultBlocks.contains(block))
                .toList());
        sound.removeAll(damage.altered());
        sound.removeAll(damage.missing());
        found.require(
                damage.altered().isEmpty(),
                Message.of("verify.blocks-altered", what, damage.altered().size(), listed.size()));
        if (!damage.missing().isEmpty() && DroppedResults.isExcused(digest)) {
            found.notes.add(Message.of("verify.dropped-unreleased"));
            return sound;
        }
        found.require(
                damage.missing().isEmpty(),
                Message.of("verify.blocks-missing", what, damage.missing().size(), listed.size()));
        return sound;
    }
}
