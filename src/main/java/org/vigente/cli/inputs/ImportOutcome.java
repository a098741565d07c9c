package org.vigente.cli.inputs;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.service.imports.ImportEffect;
import org.vigente.service.imports.Importer;

/** Prints what became of a table, or would. */
public final class ImportOutcome {
    private ImportOutcome() {}

    /** The study that is being added, if any, is {@code own}, and is not named among those that change. */
    public static void print(Importer.Receipt receipt, @Nullable String own, Terminal terminal) {
        String file = terminal.text(receipt.file());
        Kind kind = Kind.of(receipt.kind());
        if (isSkipped(receipt)) {
            terminal.say(Message.of(
                    Importer.WITHDRAWN.equals(receipt.skipped()) ? "imports.skipped-withdrawn" : "read.import.skipped",
                    file,
                    receipt.source()));
            return;
        }
        boolean stored = receipt.stored();
        terminal.say(Message.of(
                stored ? "read.import.stored" : "imports.would-store",
                file,
                kind,
                receipt.source(),
                receipt.report().coverage()));
        for (Importer.Replaced replaced : receipt.replaces()) {
            terminal.say(
                    kind == Kind.RATES
                            ? Message.of(
                                    stored ? "read.import.replaces-rates" : "imports.would-replace-rates",
                                    replaced.period())
                            : Message.of(
                                    stored ? "read.import.replaces" : "imports.would-replace",
                                    replaced.count(),
                                    kind,
                                    replaced.period()));
        }
        ImportEffect effect = effectOf(receipt);
        effect.totals()
                .forEach(year -> terminal.say(Message.of("imports.total", year.period(), year.before(), year.after())));
        effect.warnings()
                .forEach(warning -> terminal.out().println("  " + terminal.text(Message.of("read.check", warning))));
        List<String> others = othersChanged(receipt, own);
        if (!others.isEmpty()) {
            terminal.say(Message.of(stored ? "imports.changes" : "imports.would-change", Message.and(others)));
        } else if (!stored && own == null) {
            terminal.say(Message.of("imports.would-change-none"));
        }
        if (receipt.id() != null && (own == null || !others.isEmpty())) {
            terminal.say(Message.of("imports.to-undo", receipt.id().toString()));
        }
    }

    public static List<String> othersChanged(Importer.Receipt receipt, @Nullable String own) {
        return effectOf(receipt).changedStudies().stream()
                .filter(study -> !study.equals(own))
                .toList();
    }

    /** Release 0.1.0 states no effect and makes no dry run, so what it has not stored it has skipped. */
    public static boolean isSkipped(Importer.Receipt receipt) {
        return receipt.skipped() != null || (!receipt.stored() && receipt.effect() == null);
    }

    private static ImportEffect effectOf(Importer.Receipt receipt) {
        return Objects.requireNonNullElse(receipt.effect(), ImportEffect.NONE);
    }
}
