package org.vigente.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Optional;
import org.vigente.engine.core.BadInputException;

/** Asks a server what an upload would do. Release 0.1.0 cannot say, and refuses the question. */
public final class DryRuns {
    /** An upload with the parameter {@code dry-run}. */
    @FunctionalInterface
    public interface DryRun<T> {
        T ask() throws IOException;
    }

    private DryRuns() {}

    /** Empty if the server's description of the route shows that it has no dry run. Any other refusal is thrown. */
    public static <T> Optional<T> ifOffered(ServerClient server, String route, DryRun<T> upload) throws IOException {
        try {
            return Optional.of(upload.ask());
        } catch (BadInputException refused) {
            JsonNode described = server.getIfAllowed("/q/openapi?format=json")
                    .path("paths")
                    .path(route)
                    .path("post");
            if (described.isMissingNode()
                    || described.path("parameters").findValuesAsText("name").contains("dry-run")) {
                throw refused;
            }
            return Optional.empty();
        }
    }
}
