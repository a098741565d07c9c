package org.vigente.cli.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.vigente.cli.client.DataDirectory;
import org.vigente.cli.client.Query;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.TextTable;
import org.vigente.messaging.Links;
import org.vigente.service.access.NamedTokens;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on named tokens. */
@Command(
        name = "token",
        description = "Gives people and systems tokens of their own, with roles.",
        subcommands = {TokenCommand.AddToken.class, TokenCommand.ShowToken.class, TokenCommand.Remove.class})
public final class TokenCommand {
    private static final String TOKENS = Links.API + "/tokens";

    private TokenCommand() {}

    @Command(name = "add", description = "Makes a token and prints its secret, which is never shown again.")
    static final class AddToken implements Callable<Integer> {

        @Mixin
        DataDirectory data;

        @Mixin
        ListFormat format;

        @Parameters(paramLabel = "NAME", description = "Whose it is. What it does is recorded under this name.")
        String name;

        @Option(
                names = {"--role", "--roles"},
                split = ",",
                paramLabel = "ROLE",
                description =
                        "sender:SOURCE, sender (of any source), analyst, releaser, auditor or admin. May be repeated.")
        List<String> roles = new ArrayList<>();

        @Override
        public Integer call() throws IOException {
            Query query = new Query(TOKENS).with("name", name);
            roles.forEach(role -> query.with("role", role));
            JsonNode made = ServerClient.find(data).post(query.toString());
            format.print(
                    made,
                    NamedTokens.NewToken.class,
                    (token, terminal) -> terminal.out().println(token.token()));
            return 0;
        }
    }

    @Command(name = "list", description = "Lists the tokens and their roles.")
    static final class ShowToken implements Callable<Integer> {

        @Mixin
        DataDirectory data;

        @Mixin
        ListFormat format;

        @Override
        public Integer call() throws IOException {
            JsonNode tokens = ServerClient.find(data).get(TOKENS);
            format.print(
                    tokens,
                    NamedTokens.Token[].class,
                    (all, terminal) -> TextTable.of(List.of(all))
                            .left("name", NamedTokens.Token::name)
                            .left("roles", NamedTokens.Token::roles)
                            .left("created", NamedTokens.Token::created)
                            .print(terminal));
            return 0;
        }
    }

    @Command(name = "remove", description = "Removes a token, which stops working at once.")
    static final class Remove implements Callable<Integer> {
        @Mixin
        DataDirectory data;

        @Parameters(paramLabel = "NAME", description = "The token's name.")
        String name;

        @Override
        public Integer call() throws IOException {
            ServerClient.find(data).delete(TOKENS + "/" + Links.encode(name));
            return 0;
        }
    }
}
