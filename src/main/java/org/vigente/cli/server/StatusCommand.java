package org.vigente.cli.server;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.Links;
import org.vigente.role.api.pipeline.Pipeline;
import org.vigente.role.api.status.SourceView;
import org.vigente.role.api.status.StatusRoutes;
import org.vigente.role.api.status.StudyView;
import org.vigente.service.workers.DiskSpace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints how the sources, the stages and the studies stand. */
@Command(name = "status", description = "Shows the sources, the lag of each stage, and the studies.")
public final class StatusCommand implements Callable<Integer> {

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Option(names = "--source", paramLabel = "NAME", description = "Only this source.")
    @Nullable
    String source;

    @Option(names = "--limit", paramLabel = "N", description = "The most rows of sources to show. Default: 200.")
    @Nullable
    Integer limit;

    @Override
    public Integer call() throws IOException {
        format.print(
                ServerClient.find(data)
                        .get(new Query(Links.API + "/status")
                                .with("source", source)
                                .with("limit", limit)
                                .toString()),
                StatusRoutes.StatusView.class,
                StatusCommand::print);
        return 0;
    }

    private static void print(StatusRoutes.StatusView status, Terminal terminal) {
        printSources(status.sources(), terminal);
        if (status.sourcesLeftOut() > 0) {
            terminal.say(Message.of("imports.sources-left-out", status.sourcesLeftOut()));
        }
        Pipeline.Lag lag = status.lag();
        terminal.say(Message.of(
                "cli.status-lag",
                lag == null ? "-" : lag.intake(),
                lag == null ? "-" : lag.counter(),
                status.unpublished()));
        printStudies(status.studies(), terminal);
        DiskSpace disk = status.disk();
        if (disk != null && disk.low()) {
            terminal.say(Message.of("imports.disk-low", disk.freeBytes() / 1_000_000, disk.totalBytes() / 1_000_000));
        }
        status.problems().forEach(problem -> terminal.say(Message.of("cli.status-problem", problem)));
    }

    private static void printSources(List<SourceView> sources, Terminal terminal) {
        if (sources.isEmpty()) {
            terminal.say(Message.of("cli.no-source-yet"));
            return;
        }
        TextTable.of(sources)
                .left("source", SourceView::source)
                .left("kind", SourceView::kind)
                .right("received", SourceView::received)
                .right("counted", SourceView::counted)
                .right("repeated", SourceView::repeated)
                .right("superseded", SourceView::superseded)
                .right("rejected", SourceView::rejected)
                .right("conflicts", SourceView::conflicts)
                .right("imports", SourceView::imports)
                .left("imported", SourceView::imported)
                .left("declared", SourceView::declared)
                .print(terminal);
        for (SourceView source : sources) {
            if (source.conflicts() > 0) {
                terminal.say(Message.of(
                        "cli.status-conflict", terminal.text(source.source()), terminal.text(source.conflictAt())));
            }
            if (source.stoodFor() > 0) {
                terminal.say(Message.of(
                        "reporting.stood-for",
                        terminal.text(source.source()),
                        source.stoodFor(),
                        Kind.of(terminal.text(source.kind()))));
            }
        }
    }

    private static void printStudies(List<StudyView> studies, Terminal terminal) {
        if (studies.isEmpty()) {
            terminal.say(Message.of("cli.no-study-yet"));
            return;
        }
        TextTable.of(studies)
                .left("study", StudyView::name)
                .left("state", StudyView::state)
                .right("edition", StudyView::edition)
                .right("version", StudyView::version)
                .left("checked", StudyView::checked)
                .print(terminal);
        for (StudyView study : studies) {
            if (study.cause() != null) {
                terminal.out().println(study.name() + ", " + study.state() + ": " + terminal.text(study.cause()));
            }
            printDelay(study, terminal);
            if (study.alerts() != null) {
                study.alerts()
                        .forEach(alert -> terminal.say(Message.of(
                                "cli.status-alert", study.name(), alert.code(), terminal.text(alert.message()))));
            }
            study.warnings()
                    .forEach(warning -> terminal.say(Message.of(
                            "cli.status-warning", study.name(), warning.code(), terminal.text(warning.message()))));
        }
    }

    private static void printDelay(StudyView study, Terminal terminal) {
        if (study.heldSince() != null && study.release() != null) {
            terminal.say(Message.of(
                    "imports.held-since",
                    study.name(),
                    terminal.text(study.heldSince()),
                    terminal.text(study.released())));
            study.release().holds().forEach(hold -> terminal.out().println("  " + terminal.text(hold.message())));
        }
        if (study.overdueSince() != null) {
            terminal.say(Message.of("imports.overdue-since", study.name(), terminal.text(study.overdueSince())));
        }
    }
}
