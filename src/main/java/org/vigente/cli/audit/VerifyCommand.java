package org.vigente.cli.audit;

import static org.vigente.cli.terminal.Terminal.plain;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;
import org.vigente.formats.json.Json;
import org.vigente.host.CommandFailedException;
import org.vigente.messaging.Links;
import org.vigente.service.audit.Bundle;
import org.vigente.service.audit.BundleCheck;
import org.vigente.service.audit.VerificationReport;
import org.vigente.service.audit.log.Checkpoint;
import org.vigente.service.audit.log.VerifierKey;
import org.vigente.store.merkle.MerkleTree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Verifies versions on a server, or a bundle without one. */
@Command(
        name = "verify",
        description = "Checks versions against the signed log, and recomputes them. Exits 1 if anything was altered.")
public final class VerifyCommand implements Callable<Integer> {
    private static final int MOST_CHECKPOINT_BYTES = 64 * 1024;

    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(index = "0", arity = "0..1", paramLabel = "STUDY", description = "The study's name.")
    @Nullable
    String study;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "VERSION",
            description = "A number, latest or released. Default: every version.")
    @Nullable
    String version;

    @Option(names = "--after", paramLabel = "N", description = "Only the versions after this one.")
    @Nullable
    Integer after;

    @Option(names = "--recount", description = "Also counts each snapshot again, from the ledger and the imports.")
    boolean recount;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Also checks that the log continues this checkpoint, kept from 'vigente checkpoint'.")
    @Nullable
    Path kept;

    @Option(names = "--key", paramLabel = "KEY", description = "The public key that must have signed the log.")
    @Nullable
    String key;

    @Option(names = "--bundle", paramLabel = "FILE", description = "Verifies this bundle, with no server.")
    @Nullable
    Path bundle;

    @Override
    public Integer call() throws IOException {
        VerifierKey trusted = key == null ? null : VerifierKey.parse(key);
        VerificationReport report;
        if (bundle == null && study != null) {
            report = onServer(study, trusted);
        } else if (bundle != null && study == null && kept == null && after == null && !recount) {
            report = offline(bundle, trusted);
        } else {
            throw new BadInputException(Message.of("verify.usage"));
        }
        Terminal terminal = Terminal.of(spec);
        format.print(Json.in(terminal.language()).valueToTree(report), terminal.out(), () -> print(report, terminal));
        if (!report.verified()) {
            List<Message> failed = report.versions().stream()
                    .filter(found -> !found.problems().isEmpty())
                    .map(found -> Message.of("verify.version", found.number()))
                    .toList();
            String name = plain(report.study());
            throw failed.isEmpty()
                    ? CommandFailedException.of("verify.failed", name)
                    : CommandFailedException.of("verify.failed-in", name, abridged(failed));
        }
        return 0;
    }

    private static VerificationReport offline(Path file, @Nullable VerifierKey trusted) throws IOException {
        try {
            Bundle read = Bundle.read(file);
            VerificationReport report =
                    BundleCheck.run(read, trusted == null ? VerifierKey.parse(read.key()) : trusted);
            List<Message> notes = trusted == null ? List.of(Message.of("verify.own-key")) : List.of();
            return VerificationReport.of(
                    report.study(), report.versions(), report.problems(), notes, report.checkpoint(), report.key());
        } catch (IllegalArgumentException damage) {
            throw new CommandFailedException(
                    Message.of(
                            "verify.damaged",
                            plain(file.toString()),
                            damage instanceof Worded ours ? ours : plain(String.valueOf(damage.getMessage()))),
                    damage);
        }
    }

    /** Signatures and the proof are checked here, so that the auditor need not take the server's word for them. */
    private VerificationReport onServer(String name, @Nullable VerifierKey trusted) throws IOException {
        String keptText = kept == null ? null : checkpointIn(kept);
        ServerClient server = ServerClient.find(data);
        var query = new Query(Links.study(name) + "/verify")
                .with("version", version)
                .with("after", after)
                .with("recount", recount);
        VerificationReport report = ServerClient.as(server.post(query.toString()), VerificationReport.class);
        VerifierKey signer = trusted == null ? VerifierKey.parse(report.key()) : trusted;
        List<Message> problems = new ArrayList<>(report.problems());
        List<Message> notes = new ArrayList<>(report.notes());
        Optional<Checkpoint> now = Checkpoint.open(Objects.requireNonNullElse(report.checkpoint(), ""), signer);
        if (now.isEmpty()) {
            problems.add(Message.of("verify.no-checkpoint", signer));
        } else if (keptText != null) {
            Optional<Checkpoint> older = Checkpoint.open(keptText, signer);
            if (older.isEmpty()) {
                problems.add(Message.of("verify.kept-altered", String.valueOf(kept), signer));
            } else if (continues(server, older.get(), now.get())) {
                notes.add(Message.of("verify.continues", older.get().size(), String.valueOf(kept)));
            } else {
                problems.add(Message.of("verify.does-not-continue", older.get().size(), String.valueOf(kept)));
            }
        }
        return VerificationReport.of(name, report.versions(), problems, notes, report.checkpoint(), report.key());
    }

    private boolean continues(ServerClient server, Checkpoint older, Checkpoint now) throws IOException {
        if (older.size() > now.size()) {
            return false;
        }
        var query = new Query(Links.API + "/log/consistency")
                .with("from", older.size())
                .with("size", now.size());
        List<Digest> proof = new ArrayList<>();
        try {
            server.get(query.toString()).path("hashes").forEach(hash -> proof.add(new Digest(hash.asText())));
        } catch (CommandFailedException noProof) {
            spec.commandLine().getErr().println(noProof.getMessage());
            return false;
        }
        return MerkleTree.continues(older.root(), older.size(), now.root(), now.size(), proof);
    }

    private static String checkpointIn(Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) <= MOST_CHECKPOINT_BYTES) {
            String content = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            if (Checkpoint.isOne(content)) {
                return content;
            }
        }
        throw new BadInputException(Message.of("verify.not-a-checkpoint", file));
    }

    private static void print(VerificationReport report, Terminal terminal) {
        List<Message> lines = new ArrayList<>();
        for (VerificationReport.Version found : report.versions()) {
            List<Message> checks = new ArrayList<>(
                    List.of(Message.of(found.recomputed() ? "verify.recomputed" : "verify.not-recomputed")));
            if (found.recounted()) {
                checks.add(Message.of("verify.recounted"));
            }
            lines.add(
                    found.problems().isEmpty()
                            ? Message.of(
                                    "verify.version-sound",
                                    report.study(),
                                    found.number(),
                                    checks,
                                    String.valueOf(found.resultDigest()))
                            : Message.of("verify.version-failed", report.study(), found.number()));
            found.problems().forEach(problem -> lines.add(Message.joined("", List.of("  ", problem))));
            found.notes().forEach(note -> lines.add(Message.joined("", List.of("  ", note))));
        }
        if (report.versions().isEmpty()) {
            lines.add(Message.of("verify.no-version", report.study()));
        }
        report.problems().forEach(problem -> lines.add(Message.of("verify.problem", problem)));
        if (report.verified()) {
            lines.add(Message.of("verify.signed-by", report.key()));
        }
        lines.addAll(report.notes());
        lines.forEach(line -> terminal.out().println(plain(terminal.word(line))));
    }

    private static Message abridged(List<Message> items) {
        int shown = Math.min(items.size(), 10);
        Message first = Message.joined(", ", items.subList(0, shown));
        return shown < items.size() ? Message.of("verify.and-more", first, items.size() - shown) : first;
    }
}
