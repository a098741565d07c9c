package org.vigente.service.imports;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.RegionMeanings;
import org.vigente.service.RefusalReason;
import org.vigente.service.access.Actor;
import org.vigente.service.workers.Stages;
import org.vigente.store.access.Actions;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Transactions;
import org.vigente.store.imports.ImportEntry;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.studies.StudyRow;

/** Takes imports back. The import stays stored, so the versions that used it stay as they were. */
@Singleton
public final class ImportWithdrawals {
    private final Stages stages;
    private final Clock clock;

    /**
     * What became of a request to withdraw an import.
     *
     * @param repeated whether it had been withdrawn already, so that nothing changed
     * @param withdrawal the entry that withdrew it
     * @param studies those that read its source
     */
    public record WithdrawnImport(
            long id,
            String source,
            String kind,
            String file,
            boolean repeated,
            ImportEntry withdrawal,
            List<String> studies) {}

    ImportWithdrawals(Stages stages, Clock clock) {
        this.stages = stages;
        this.clock = clock;
    }

    /** Without {@code anySource}, as for a sender, the actor may withdraw only where it may import. */
    public WithdrawnImport withdraw(Actor actor, boolean anySource, long id, String reason) {
        WithdrawnImport done = Transactions.callBrief(() -> {
            Lock.IMPORTS.acquire();
            ImportRow row = ImportRow.numbered(new long[] {id}).stream()
                    .filter(found -> anySource || actor.sends(found.source))
                    .findFirst()
                    .orElseThrow(() -> anySource
                            ? RefusalReason.NOT_FOUND.because(Message.of("imports.no-such-import", Long.toString(id)))
                            : RefusalReason.FORBIDDEN.because(Message.of("imports.withdraws-its-own")));
            ImportEntry entry = ImportEntry.all(ImportEntry.Deed.WITHDRAW).get(id);
            boolean repeated = entry != null;
            if (entry == null) {
                requireOthersToFit(row);
                entry = new ImportEntry(actor.name(), clock.instant().truncatedTo(ChronoUnit.MILLIS), reason);
                entry.store(id, ImportEntry.Deed.WITHDRAW);
                Actions.record(
                        actor.name(), "withdraw-import", row.source, "import " + id + ", " + row.file + ": " + reason);
            }
            return new WithdrawnImport(
                    id, row.source, row.kind, row.file, repeated, entry, StudyRow.reading(row.key()));
        });
        stages.announce("imports");
        return done;
    }

    /** A year's total that comes back would be counted beside a later import of some of its months. */
    private static void requireOthersToFit(ImportRow withdrawn) {
        SourceKey key = withdrawn.key();
        RegionMeanings meanings = SourceReader.finestOf(key);
        List<Import> before = new ArrayList<>();
        for (ImportRow row : withdrawn.append ? List.<ImportRow>of() : ImportRow.of(key)) {
            if (row.id.equals(withdrawn.id)) {
                continue;
            }
            Import table = row.load();
            try {
                if (row.id > withdrawn.id) {
                    new ImportHistory(key.kind(), before, meanings).requireFit(table);
                }
            } catch (BadInputException misfit) {
                throw RefusalReason.CONFLICT.because(Message.of("imports.later-depends", row.id.toString(), row.file));
            }
            before.add(table);
        }
    }
}
