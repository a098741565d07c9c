package org.vigente.cli.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.TextTable;
import org.vigente.messaging.Links;
import org.vigente.store.access.Actions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists who did what. */
@Command(name = "actions", description = "Lists who changed a study, imported, released or made a token.")
public final class ActionsCommand implements Callable<Integer> {

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Parameters(arity = "0..1", paramLabel = "SUBJECT", description = "Only this study, source or token.")
    @Nullable
    String subject;

    @Option(names = "--limit", paramLabel = "N", description = "How many of the latest. Default: 1000.")
    int limit = 1000;

    @Override
    public Integer call() throws IOException {
        JsonNode actions = ServerClient.find(data)
                .get(new Query(Links.API + "/actions")
                        .with("subject", subject)
                        .with("limit", limit)
                        .toString());
        format.print(
                actions,
                Actions.Action[].class,
                (all, terminal) -> TextTable.of(List.of(all))
                        .left("time", Actions.Action::time)
                        .left("by", Actions.Action::actor)
                        .left("action", Actions.Action::action)
                        .left("subject", Actions.Action::subject)
                        .left("detail", Actions.Action::detail)
                        .print(terminal));
        return 0;
    }
}
