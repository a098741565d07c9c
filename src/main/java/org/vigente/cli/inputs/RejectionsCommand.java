package org.vigente.cli.inputs;

import com.fasterxml.jackson.databind.JsonNode;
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
import org.vigente.messaging.Links;
import org.vigente.store.counts.Rejections.RejectedEvent;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists the messages that intake refused. */
@Command(name = "rejections", description = "Lists the latest messages that were refused, and why.")
public final class RejectionsCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    DataDirectory data;

    @Mixin
    ListFormat format;

    @Option(names = "--source", paramLabel = "NAME", description = "Only this source's.")
    @Nullable
    String source;

    @Option(names = "--limit", paramLabel = "N", description = "How many of the latest to list. Default: 1000.")
    int limit = 1000;

    @Override
    public Integer call() throws IOException {
        JsonNode rejections = ServerClient.find(data)
                .get(new Query(Links.API + "/rejections")
                        .with("source", source)
                        .with("limit", limit)
                        .toString());
        format.print(
                rejections,
                RejectedEvent[].class,
                (all, terminal) -> TextTable.of(List.of(all))
                        .left("received", RejectedEvent::received)
                        .left("source", RejectedEvent::source)
                        .left("at", one -> one.topic() + "/" + one.partition() + "@" + one.offset())
                        .left("field", RejectedEvent::field)
                        .left("reason", RejectedEvent::reason)
                        .left("message", RejectedEvent::message)
                        .print(terminal));
        if (rejections.size() == limit) {
            Terminal.of(spec).note(Message.of("cli.rejections-latest", limit));
        }
        return 0;
    }
}
