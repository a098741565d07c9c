package org.vigente.role.api.inputs;

import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.json.Json;
import org.vigente.formats.read.mapping.YamlSettings;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.TableReading;
import org.vigente.formats.write.TableWriter;
import org.vigente.formats.write.options.ExportOptions;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.Wording;
import org.vigente.service.trials.TrialReport;
import org.vigente.service.trials.Trials;

/** Tries studies and files, and stores nothing. */
@Path(Links.API + "/trials")
@Consumes(MediaType.MULTIPART_FORM_DATA)
public class TrialRoutes {
    /** The first entry of a trial's archive. The tables follow it, unless the study lacks data. */
    public static final String REPORT = "trial.json";

    private final Trials trials;
    private final SecurityIdentity identity;

    TrialRoutes(Trials trials, SecurityIdentity identity) {
        this.identity = identity;
        this.trials = trials;
    }

    @POST
    @Produces(MediaType.APPLICATION_JSON)
    @RolesAllowed(Role.ANALYST)
    @Operation(
            summary =
                    "Runs a study on the live counts, with its files laid over them, and compares it with the latest version.")
    public TrialReport run(
            @QueryParam("study") @Nullable String study,
            @QueryParam("edition") @Between(least = 0, most = Integer.MAX_VALUE) @DefaultValue("0") int edition,
            @QueryParam("indicators") @DefaultValue("false") boolean indicators,
            @RestForm(FileUpload.ALL) List<FileUpload> files,
            @Context HttpServerRequest request) {
        if (study == null && edition > 0) {
            throw BadInputException.of("trials.edition-of-which");
        }
        var uploads = new Uploads(files);
        LoadedStudy loaded = study == null
                ? StudyUpload.read(uploads, null)
                : StudyUpload.editing(uploads, study, edition, Wording.of(request));
        return trials.run(Caller.of(identity), loaded, List.of(), indicators).report();
    }

    @POST
    @Path("tables")
    @RolesAllowed(Role.ANALYST)
    @Operation(summary = "Runs a trial, and gives a zip archive of its report and of its tables as CSV.")
    public Response tables(
            @QueryParam("table") List<String> labels,
            @RestForm(FileUpload.ALL) List<FileUpload> files,
            @Context HttpServerRequest request) {
        List<ResultTable> wanted = TableWriter.tablesNamed(labels);
        LoadedStudy loaded = StudyUpload.read(new Uploads(files), null);
        Trials.Tried tried = trials.run(Caller.of(identity), loaded, wanted, false);
        ExportOptions options = new ExportOptions(
                ExportOptions.Format.CSV, false, loaded.study().name(), 0);
        Language language = Wording.of(request);
        StreamingOutput archive = out -> {
            var zip = new ZipOutputStream(out);
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(REPORT));
            zip.write(Json.in(language).writeValueAsBytes(tried.report()));
            for (ResultTable table : tried.report().resultDigest() == null ? List.<ResultTable>of() : wanted) {
                zip.putNextEntry(new ZipEntry(table.label() + ".csv"));
                TableWriter.write(
                        table,
                        tried.blocks().stream()
                                .filter(block -> block.table() == table)
                                .toList(),
                        Map.of(),
                        options,
                        zip);
            }
            zip.close();
        };
        return Response.ok(archive, "application/zip").build();
    }

    @POST
    @Path("reading")
    @Produces(MediaType.APPLICATION_JSON)
    @RolesAllowed(Role.ANALYST)
    @Operation(
            summary =
                    "Reads the part 'file' under the options in the part 'choices', and says how a study would name them.")
    public TableReading reading(
            @QueryParam("kind") @Nullable String kind, @RestForm(FileUpload.ALL) List<FileUpload> files) {
        var uploads = new Uploads(files);
        List<Map<String, String>> chosen = new ArrayList<>();
        uploads.find("choices").ifPresent(part -> {
            Options root =
                    new StudyDefinition("choices", YamlSettings.parse("choices", YamlSettings.text(part))).options();
            for (Options choice : root.allow(List.of("taken")).sections("taken")) {
                chosen.add(choice.keys().stream().collect(Collectors.toMap(key -> key, key -> choice.text(key, ""))));
            }
        });
        return TableReading.of(uploads.path("file"), uploads.fileName("file"), kind, chosen);
    }
}
