package org.vigente.cli.access;

import static org.vigente.cli.options.ListFormat.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.messaging.Links;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists who did what. */
@Command(name = "actions", description = "Lists who changed a study, imported, released or made a token.")
public final class ActionsCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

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
        PrintWriter out = spec.commandLine().getOut();
        List<String> headings = List.of("time", "by", "action", "subject", "detail");
        format.print(
                actions,
                out,
                () -> ListFormat.table(
                        out,
                        headings,
                        actions,
                        action -> List.of(
                                ListFormat.time(action, "time"),
                                text(action, "actor"),
                                text(action, "action"),
                                text(action, "subject"),
                                text(action, "detail"))));
        return 0;
    }
}
