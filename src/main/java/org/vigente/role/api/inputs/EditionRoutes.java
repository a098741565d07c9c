package org.vigente.role.api.inputs;

import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.SettingChange;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Setting;
import org.vigente.formats.read.mapping.YamlSettings;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.QueryValues;
import org.vigente.role.api.http.Wording;
import org.vigente.role.api.lookup.Lookup;
import org.vigente.service.studies.EditionHistory;
import org.vigente.service.studies.Editions;
import org.vigente.store.database.Transactions;
import org.vigente.store.studies.EditionRow;

/** Lists, compares and adopts the editions of a study. */
@Path(Links.API + "/studies/{study}/editions")
@Produces(MediaType.APPLICATION_JSON)
public class EditionRoutes {
    private final Editions editions;
    private final SecurityIdentity identity;

    /**
     * One edition.
     *
     * @param settings as its file has them, with every value a text
     * @param changes from the edition that it was compared with, if any
     */
    public record EditionView(int number, Object settings, List<SettingChange> changes) {}

    EditionRoutes(Editions editions, SecurityIdentity identity) {
        this.identity = identity;
        this.editions = editions;
    }

    @GET
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Lists a study's editions, with who stored each and why.")
    public List<EditionRow.EditionOutline> list(@PathParam("study") String study) {
        return Transactions.read(() -> EditionRow.outlines(Lookup.study(study).name));
    }

    @GET
    @Path("{edition}")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Gives an edition's settings, and how they differ from those of the edition 'from'.")
    public EditionView one(
            @PathParam("study") String study,
            @PathParam("edition") @Between(least = 1, most = Integer.MAX_VALUE) int number,
            @QueryParam("from") @Between(least = 1, most = Integer.MAX_VALUE) @Nullable Integer from) {
        return Transactions.read(() -> {
            String name = Lookup.study(study).name;
            EditionHistory.WrittenEdition edition = EditionHistory.of(name, number, Language.ENGLISH);
            return new EditionView(
                    number,
                    YamlSettings.plain(YamlSettings.parse(edition.definition().file(), edition.text())),
                    from == null
                            ? List.of()
                            : SettingChange.between(
                                    EditionHistory.of(name, from, Language.ENGLISH)
                                            .definition(),
                                    edition.definition()));
        });
    }

    @GET
    @Path("{edition}/regions")
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "The rows of an edition's table of regions, with their codes, other names and parents.")
    public List<Map<String, String>> regions(
            @PathParam("study") String study,
            @PathParam("edition") @Between(least = 1, most = Integer.MAX_VALUE) int number) {
        Setting given = Transactions.read(() -> EditionHistory.of(Lookup.study(study).name, number, Language.ENGLISH))
                .definition()
                .root()
                .entries()
                .get("regions");
        Setting file =
                given instanceof Setting.Section section ? section.entries().get("file") : given;
        if (!(file instanceof Setting.Table stored)) {
            return List.of();
        }
        DataTable table = stored.table();
        List<Map<String, String>> rows = new ArrayList<>();
        for (int row = 0; row < table.size(); row++) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (String column : table.columns()) {
                cells.put(column, table.text(row, column));
            }
            rows.add(cells);
        }
        return rows;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @RolesAllowed(Role.ANALYST)
    @Operation(
            summary =
                    "Stores an edition made from the edition 'after', which must still be the current one. 0 starts a study.")
    public Editions.StudyReceipt adopt(
            @PathParam("study") String study,
            @QueryParam("after") @Between(least = 0, most = Integer.MAX_VALUE) @DefaultValue("0") int after,
            @QueryParam("reason") @DefaultValue("") String reason,
            @RestForm(FileUpload.ALL) List<FileUpload> files,
            @Context HttpServerRequest request) {
        String why = QueryValues.reason(reason);
        if (why.isEmpty() && after > 0) {
            throw BadInputException.of("trials.reason-missing");
        }
        return editions.adopt(
                Caller.of(identity),
                StudyUpload.editing(new Uploads(files), study, after, Wording.of(request)),
                after,
                why);
    }
}
