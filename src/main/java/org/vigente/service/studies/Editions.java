package org.vigente.service.studies;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.service.RefusalReason;
import org.vigente.service.access.Actor;
import org.vigente.service.imports.Importer;
import org.vigente.service.runs.ReviserHeap;
import org.vigente.service.workers.Stages;
import org.vigente.store.access.Actions;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.LostVersion;

/** Stores a study with its own tables, all in one transaction, so that they make one version. */
@Singleton
public final class Editions {
    private final Importer importer;
    private final Stages stages;
    private final Clock clock;
    private final ReviserHeap heap;

    /**
     * What became of a study file.
     *
     * @param warnings what somebody should check about its settings and its own tables
     * @param broughtBack whether it had been retired
     */
    public record StudyReceipt(
            String study,
            int edition,
            boolean newEdition,
            List<Importer.Receipt> imports,
            List<Message> warnings,
            boolean broughtBack) {}

    Editions(Importer importer, Stages stages, Clock clock, ReviserHeap heap) {
        this.heap = heap;
        this.importer = importer;
        this.stages = stages;
        this.clock = clock;
    }

    public StudyReceipt store(Actor actor, LoadedStudy loaded) {
        return store(actor, loaded, null, "");
    }

    /** Stores it only if the edition that its editor started from, or 0 for none, is still the current one. */
    public StudyReceipt adopt(Actor actor, LoadedStudy loaded, int started, String reason) {
        return store(actor, loaded, started, reason);
    }

    private StudyReceipt store(Actor actor, LoadedStudy loaded, @Nullable Integer started, String reason) {
        Study study = loaded.study();
        heap.requireRoomFor(study);
        importer.prepareFor(loaded.imports());
        StudyReceipt receipt = Transactions.callBrief(() -> {
            Lock.IMPORTS.acquire();
            StudyRow.lock(study.name());
            requireRightToPolicy(actor, study);
            requireRightToBringBack(actor, study.name());
            if (started != null) {
                EditionHistory.requireCurrent(study.name(), started);
            }
            List<Message> warnings = started == null ? warningsOf(loaded) : loaded.ownWarnings();
            boolean isNew = StudyRow.storeEdition(
                    study, loaded.text(), actor.name(), reason, LostVersion.lastEdition(study.name()), clock.instant());
            int edition = StudyRow.named(study.name()).orElseThrow().edition;
            if (isNew) {
                Actions.record(
                        actor.name(),
                        "study",
                        study.name(),
                        "edition " + edition + (reason.isEmpty() ? "" : ": " + reason));
            }
            boolean back = StudyRow.bringBack(study.name());
            if (back) {
                Actions.record(actor.name(), "bring-back", study.name(), "edition " + edition);
            }
            return new StudyReceipt(
                    study.name(),
                    edition,
                    isNew,
                    importer.storeNew(actor, study, loaded.imports(), false),
                    warnings,
                    back);
        });
        stages.announce("studies");
        return receipt;
    }

    /** What {@link #store} would do. It stores nothing. */
    public StudyReceipt preview(Actor actor, LoadedStudy loaded) {
        Study study = loaded.study();
        heap.requireRoomFor(study);
        return Transactions.read(() -> {
            requireRightToPolicy(actor, study);
            requireRightToBringBack(actor, study.name());
            int current = StudyRow.named(study.name()).map(row -> row.edition).orElse(0);
            boolean isNew = current == 0
                    || !EditionRow.digestOf(study.name(), current)
                            .equals(study.definition().digest().hex());
            return new StudyReceipt(
                    study.name(),
                    isNew ? Math.max(current, LostVersion.lastEdition(study.name())) + 1 : current,
                    isNew,
                    importer.storeNew(actor, study, loaded.imports(), true),
                    warningsOf(loaded),
                    StudyRow.isRetired(study.name()));
        });
    }

    private static List<Message> warningsOf(LoadedStudy loaded) {
        return Stream.concat(loaded.ownWarnings().stream(), EditionHistory.adoptionReplacedBy(loaded.study()).stream())
                .toList();
    }

    /** Otherwise an analyst's routine upload would resume the releases that a releaser had stopped. */
    private static void requireRightToBringBack(Actor actor, String study) {
        if (!actor.releases()
                && StudyRow.isRetired(study)
                && !Releases.of(study).isEmpty()) {
            throw RefusalReason.FORBIDDEN.because(Message.of("imports.bringing-back-takes-releaser"));
        }
    }

    /** Otherwise an analyst could release, or open a study to the public, by editing its file. */
    private static void requireRightToPolicy(Actor actor, Study study) {
        if (actor.releases()) {
            return;
        }
        Optional<Digest> before = StudyRow.named(study.name())
                .flatMap(row -> whatReleasersDecide(EditionRow.definitionOf(row.name, row.edition)));
        if (!before.equals(whatReleasersDecide(study.definition()))) {
            throw RefusalReason.FORBIDDEN.because(Message.of("api.policy-takes-releaser"));
        }
    }

    /** All of the key {@code release} but how long tables are stored, which changes neither what is published nor when. */
    private static Optional<Digest> whatReleasersDecide(StudyDefinition definition) {
        if (definition.root().entries().get(ReleasePolicy.KEY) instanceof Setting.Section policy) {
            Map<String, Setting> decided = new HashMap<>(policy.entries());
            decided.remove("keep-tables");
            return decided.isEmpty() ? Optional.empty() : Optional.of(new Setting.Section(decided, 0).digest());
        }
        return definition.digestOf(ReleasePolicy.KEY);
    }
}
