package org.vigente.role.api.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.Json;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.KafkaSettings;
import org.vigente.messaging.Links;
import org.vigente.messaging.RecordKey;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Problem;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.audit.RecordTrace;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.InstallationIdentity;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.StudyRow;

/** Leads from a record to the version that first counted it. */
@Path(Links.API + "/studies/{study}/trace")
@Produces(MediaType.APPLICATION_JSON)
public class TraceRoutes {

    private final Config config;

    TraceRoutes(Config config) {
        this.config = config;
    }

    @POST
    @RolesAllowed(Role.AUDITOR)
    @Operation(
            summary = "Finds the version that first counted a record.",
            description = "The body is {\"record\": ID}, with an optional \"source\". The id is not kept or logged.")
    public List<RecordTrace> ofRecord(@PathParam("study") String study, InputStream body) throws IOException {
        JsonNode asked = parse(body.readNBytes(EventRouting.MAX_EVENT_BYTES));
        String record = asked.path("record").asText("").strip();
        String source = asked.path("source").asText("").strip();
        if (record.isEmpty()) {
            throw BadInputException.of("api.trace-body");
        }
        RecordKey key = RecordKey.from(config);
        if (!Transactions.call(() -> InstallationIdentity.isTheRecordKey(key.fingerprint()))) {
            throw Problem.exception(409, Message.of("api.trace-key"));
        }
        List<SourceKey> sources = Transactions.call(() -> StudyRow.sourcesOf(Lookup.study(study).name)).stream()
                .filter(read -> source.isEmpty() || read.source().equals(source))
                .toList();
        if (sources.isEmpty() && !source.isEmpty()) {
            throw BadInputException.of("api.trace-source");
        }
        return RecordTrace.find(study, sources, record, key, KafkaSettings.from(config));
    }

    /** The parser's own message would quote the id. */
    private static JsonNode parse(byte[] body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}
