package org.vigente.service.audit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.messaging.KafkaSettings;
import org.vigente.service.audit.log.Notary;
import org.vigente.service.runs.Runner;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;
import org.vigente.store.studies.StatusRepository;
import org.vigente.store.studies.StudyRow;
import org.vigente.store.versions.VersionRow;

/** One verification of a study. It reads the database itself, and trusts only the checkpoints kept outside it. */
public final class Verification {
    static final Message DELETED = Message.of("verify.deleted");

    private final String study;
    private final Notary notary;
    private final Runner runner;
    private final Notary.NotaryState signed;
    private final StoredInputs stored;
    private final StatusRepository statuses;
    private final SortedMap<Integer, VersionFindings> findings = new TreeMap<>();
    private final VersionFindings general = new VersionFindings();
    private final SortedSet<Integer> numbers = new TreeSet<>();
    private final Set<String> sources = new HashSet<>();

    /** Checks the log, and that no version is missing from it or from the database. */
    public Verification(String study, Notary notary, Runner runner, StatusRepository statuses) {
        this.statuses = statuses;
        runner.awaitTurn();
        this.runner = runner;
        this.study = study;
        this.notary = notary;
        this.signed = notary.sign();
        this.stored = new StoredInputs(study);
        numbers.addAll(Transactions.read(this::checkLog));
    }

    /** The versions that the database, the log or a checkpoint knows of. */
    public SortedSet<Integer> numbers() {
        return numbers;
    }

    /**
     * Checks the chosen versions, and with the last one the inputs of the next.
     *
     * @param kafka where the ledger is, if snapshots are to be recounted
     */
    public VerificationReport run(IntPredicate chosen, @Nullable KafkaSettings kafka) {
        boolean live = (numbers.isEmpty() || chosen.test(numbers.last()))
                && Transactions.call(() -> StudyRow.named(study).isPresent());
        VersionFindings last = numbers.isEmpty() ? general : findingsOf(numbers.last());
        if (live || kafka != null) {
            Transactions.run(() -> checkEditions(kafka != null));
        }
        try (LedgerTally ledger = kafka == null ? null : new LedgerTally(kafka, sources::contains)) {
            var check = new VersionCheck(study, stored, ledger == null ? null : new Recount(ledger, stored), runner);
            List<Integer> run = numbers.stream().filter(chosen::test).toList();
            for (int i = 0; i < run.size(); i++) {
                check.check(run.get(i), i == run.size() - 1, findingsOf(run.get(i)));
            }
            if (live) {
                checkLiveCounts(ledger, last);
            }
        }
        if (kafka != null) {
            LiveCounts.checkRecords(kafka, sources::contains, general);
        }
        List<VerificationReport.Version> versions = new ArrayList<>();
        findings.forEach((number, found) -> {
            if (chosen.test(number) || !found.problems.isEmpty()) {
                versions.add(found.of(number));
            }
        });
        return VerificationReport.of(
                study,
                versions,
                List.copyOf(general.problems),
                general.notes,
                signed.latest().map(witness -> witness.checkpoint().note()).orElse(null),
                notary.verifier().toString());
    }

    private Set<Integer> checkLog() {
        var log = new LogCheck(study, signed.witnesses(), this::findingsOf);
        general.problems.addAll(log.problems);
        general.require(
                signed.trouble() == null,
                Message.of("verify.unsigned", Objects.requireNonNullElse(signed.trouble(), "")));
        Set<Integer> rows = new HashSet<>(VersionRow.numbers(study));
        SortedSet<Integer> all = new TreeSet<>(rows);
        all.addAll(log.versions.keySet());
        all.removeIf(number -> log.lost.contains(number) && !rows.contains(number));
        if (!log.lost.isEmpty()) {
            general.notes.add(Message.of("verify.lost", log.lost));
        }
        all.addAll(findings.keySet());
        for (int number : all) {
            if (!rows.contains(number)) {
                findingsOf(number).problems.add(DELETED);
            } else if (!log.versions.containsKey(number)) {
                findingsOf(number).problems.add(Message.of("verify.not-logged"));
            }
        }
        return all;
    }

    /** An edition that has no version is in no entry, so its own digest is all that it can be checked against. */
    private void checkEditions(boolean noteSources) {
        for (int number : EditionRow.numbers(study)) {
            general.read(Message.of("verify.edition", number), () -> stored.edition(number))
                    .filter(unused -> noteSources)
                    // A version whose sources cannot be listed says so itself.
                    .flatMap(definition -> new VersionFindings()
                            .read(Message.of("verify.sources"), () -> Recount.sourcesOf(definition)))
                    .ifPresent(keys -> keys.forEach(key -> sources.add(key.source())));
        }
    }

    private void checkLiveCounts(@Nullable LedgerTally ledger, VersionFindings last) {
        boolean complete = Transactions.read(() -> {
            boolean current = LiveCounts.check(study, statuses, stored, last);
            if (ledger != null) {
                LiveCounts.checkAgainst(ledger, study, last);
            }
            return current || ledger != null;
        });
        if (!complete) {
            general.notes.add(Message.of("verify.digests-alone"));
        }
    }

    private VersionFindings findingsOf(int number) {
        return findings.computeIfAbsent(number, unused -> new VersionFindings());
    }
}
