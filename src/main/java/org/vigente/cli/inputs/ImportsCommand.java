package org.vigente.cli.inputs;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.options.WaitOption;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.service.imports.ImportView;
import org.vigente.service.imports.ImportWithdrawals;
import org.vigente.store.imports.ImportEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists the imports, and takes one back. */
@Command(
        name = "imports",
        description = "Lists the imports, and whether each still counts.",
        subcommands = ImportsCommand.WithdrawImport.class)
public final class ImportsCommand implements Callable<Integer> {
    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Option(names = "--source", paramLabel = "NAME", description = "Only those of this source.")
    @Nullable
    String source;

    @Override
    public Integer call() throws IOException {
        format.print(
                ServerClient.find(data)
                        .get(new Query(Links.API + "/imports")
                                .with("source", source)
                                .toString()),
                ImportView[].class,
                (imports, terminal) -> print(List.of(imports), terminal));
        return 0;
    }

    private static void print(List<ImportView> imports, Terminal terminal) {
        if (imports.isEmpty()) {
            terminal.say(Message.of("imports.none"));
            return;
        }
        TextTable.of(imports)
                .right("id", row -> Long.toString(row.id()))
                .left("source", ImportView::source)
                .left("kind", ImportView::kind)
                .left("file", ImportView::file)
                .left("actor", ImportView::actor)
                .left("created", ImportView::created)
                .left("covers", ImportView::covers)
                .left("mode", row -> row.append() ? "append" : "replace")
                .left("state", ImportView::state)
                .print(terminal);
        for (ImportView row : imports) {
            if (row.withdrawal() != null) {
                terminal.say(whoWithdrew(row.id(), row.withdrawal(), terminal));
            }
        }
    }

    private static Message whoWithdrew(long id, ImportEntry entry, Terminal terminal) {
        return Message.of(
                "imports.withdrawn-by",
                Long.toString(id),
                terminal.text(entry.actor()),
                terminal.text(entry.time()),
                terminal.text(entry.reason()));
    }

    @Command(name = "withdraw", description = "Takes an import back. What it replaced counts again.")
    static final class WithdrawImport implements Callable<Integer> {
        @Spec
        CommandSpec spec;

        @Mixin
        DataDirectory data;

        @Mixin
        WaitOption wait;

        @Parameters(paramLabel = "ID", description = "The import's id, as 'imports' lists it.")
        long id;

        @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why. It is recorded.")
        String reason;

        @Override
        public Integer call() throws IOException {
            ServerClient server = ServerClient.find(data);
            Terminal terminal = Terminal.of(spec);
            ImportWithdrawals.WithdrawnImport done = ServerClient.as(
                    server.post(new Query(Links.API + "/imports/" + id + "/withdrawal")
                            .with("reason", reason)
                            .toString()),
                    ImportWithdrawals.WithdrawnImport.class);
            terminal.say(
                    done.repeated()
                            ? whoWithdrew(id, done.withdrawal(), terminal)
                            : Message.of(
                                    "imports.withdrawn",
                                    Long.toString(id),
                                    terminal.text(done.file()),
                                    terminal.text(done.source())));
            wait.forStudies(server, done.studies());
            return 0;
        }
    }
}
