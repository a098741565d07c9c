package org.vigente.role.api.inputs;

import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.engine.study.Study;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.SourceImport;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.role.api.pipeline.Pipeline;
import org.vigente.store.access.Actions;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Lock;
import org.vigente.store.database.Transactions;
import org.vigente.store.imports.ImportRow;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.LostVersion;

/** Stores imports and editions, each request in one transaction, so that it makes one version. */
@Singleton
final class Importer {
    private static final Duration DRAIN = Duration.ofMinutes(10);

    private final Pipeline pipeline;

    /** The imported counts of one year that a new import takes the place of. */
    public record Replaced(String period, BigDecimal count) {}

    /**
     * What became of one table.
     *
     * @param stored false if the source has had it before, and nothing changed
     * @param studies the studies that read the source
     */
    public record Receipt(
            String source,
            String kind,
            String file,
            String digest,
            boolean stored,
            List<Replaced> replaces,
            List<String> studies,
            ImportReport report) {}

    /**
     * What became of a study file.
     *
     * @param warnings what somebody should check about its settings and its own tables
     */
    public record StudyReceipt(
            String study, int edition, boolean newEdition, List<Receipt> imports, List<String> warnings) {}

    Importer(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    Receipt store(SourceImport entry) {
        // The import stands for the events counted before it, so all that were sent before it must be counted.
        pipeline.drain(Instant.now().plus(DRAIN));
        Receipt receipt = Transactions.callBrief(() -> {
            Lock.IMPORTS.acquire();
            return receive(entry, entry.counted().table().append() && hasHad(entry));
        });
        pipeline.announce("imports");
        return receipt;
    }

    StudyReceipt store(LoadedStudy loaded) {
        Study study = loaded.study();
        study.sources().forEach(use -> QueryValues.source(use.source()));
        if (!Transactions.call(() -> loaded.imports().stream().allMatch(Importer::hasHad))) {
            pipeline.drain(Instant.now().plus(DRAIN));
        }
        StudyReceipt receipt = Transactions.callBrief(() -> {
            Lock.IMPORTS.acquire();
            requireRightToPolicy(study);
            StudyRow.lock(study.name());
            boolean newEdition = StudyRow.storeEdition(study, LostVersion.lastEdition(study.name()), Instant.now());
            if (newEdition) {
                Actions.record(
                        Caller.current().name(),
                        "study",
                        study.name(),
                        "edition " + Lookup.study(study.name()).edition);
            }
            List<Boolean> known =
                    loaded.imports().stream().map(Importer::hasHad).toList();
            List<Receipt> receipts = new ArrayList<>();
            for (int i = 0; i < known.size(); i++) {
                receipts.add(receive(loaded.imports().get(i), known.get(i)));
            }
            return new StudyReceipt(
                    study.name(), Lookup.study(study.name()).edition, newEdition, receipts, loaded.ownWarnings());
        });
        pipeline.announce("studies");
        return receipt;
    }

    /** Otherwise an analyst could release, or open a study to the public, by editing its file. */
    private static void requireRightToPolicy(Study study) {
        Caller caller = Caller.current();
        if (caller.hasAny(Role.RELEASER)) {
            return;
        }
        StudyRow.lock(study.name());
        Optional<Digest> before = StudyRow.named(study.name())
                .flatMap(row -> EditionRow.definitionOf(row.name, row.edition).digestOf(ReleasePolicy.KEY));
        if (!before.equals(study.definition().digestOf(ReleasePolicy.KEY))) {
            throw caller.refusal(Message.of("api.policy-takes-releaser"));
        }
    }

    private static boolean hasHad(SourceImport entry) {
        return entry.counted()
                .table()
                .isAmong(ImportRow.of(keyOf(entry)).stream()
                        .map(row -> new Digest(row.digest))
                        .collect(Collectors.toSet()));
    }

    private static Receipt receive(SourceImport entry, boolean skip) {
        CountedTable counted = entry.counted();
        Import table = counted.table();
        List<Replaced> replaces = List.of();
        if (!skip) {
            replaces = table.append() ? List.of() : replacedBy(entry);
            ImportRow.store(entry.source(), table, counted.file(), counted.original(), Instant.now());
            Actions.record(
                    Caller.current().name(),
                    "import",
                    entry.source(),
                    counted.file() + ", digest " + table.digest().hex());
        }
        return new Receipt(
                entry.source(),
                table.kind().label(),
                counted.file(),
                table.digest().hex(),
                !skip,
                replaces,
                StudyRow.reading(keyOf(entry)),
                counted.report());
    }

    private static List<Replaced> replacedBy(SourceImport entry) {
        Import table = entry.counted().table();
        Kind kind = table.kind();
        var history = new ImportHistory(
                kind, ImportRow.of(keyOf(entry)).stream().map(ImportRow::load).toList());
        SortedMap<Period, BigDecimal> byYear = new TreeMap<>();
        try {
            history.replacedBy(table)
                    .forEach((period, amount) -> byYear.merge(
                            period.months() == 1 ? Period.ofYear(period.firstYear()) : period,
                            BigDecimal.valueOf(amount, kind.decimals()),
                            BigDecimal::add));
        } catch (BadInputException refusal) {
            throw new BadInputException(entry.counted().file() + ": " + refusal.getMessage());
        }
        return byYear.entrySet().stream()
                .map(year -> new Replaced(
                        year.getKey().toString(),
                        new BigDecimal(year.getValue().stripTrailingZeros().toPlainString())))
                .toList();
    }

    private static SourceKey keyOf(SourceImport entry) {
        return new SourceKey(entry.source(), entry.counted().table().kind());
    }
}
