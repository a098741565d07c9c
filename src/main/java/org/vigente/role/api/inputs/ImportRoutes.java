package org.vigente.role.api.inputs;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.mapping.YamlSettings;
import org.vigente.formats.read.study.SourceImport;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Caller;
import org.vigente.role.api.access.Role;
import org.vigente.role.api.http.Between;
import org.vigente.role.api.http.QueryValues;
import org.vigente.service.imports.ImportView;
import org.vigente.service.imports.ImportWithdrawals;
import org.vigente.service.imports.Importer;
import org.vigente.store.counts.SourceKey;
import org.vigente.store.database.Transactions;

/** Takes tables in, and lists those stored. */
@Path(Links.API + "/imports")
@Produces(MediaType.APPLICATION_JSON)
public class ImportRoutes {

    private final Importer importer;
    private final ImportWithdrawals withdrawals;
    private final SecurityIdentity identity;

    ImportRoutes(Importer importer, ImportWithdrawals withdrawals, SecurityIdentity identity) {
        this.withdrawals = withdrawals;
        this.identity = identity;
        this.importer = importer;
    }

    @GET
    @RolesAllowed({Role.SENDER, Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Lists the imports, in the order in which they apply. A sender gets those of its own sources.")
    public List<ImportView> list(@QueryParam("source") @Nullable String source) {
        Caller caller = Caller.of(identity);
        if (source != null && !caller.seesAll()) {
            caller.requireSends(source);
        }
        return Transactions.read(() ->
                ImportView.of(name -> source == null ? caller.seesAll() || caller.sends(name) : name.equals(source)));
    }

    @POST
    @Path("{id}/withdrawal")
    @RolesAllowed({Role.SENDER, Role.ANALYST})
    @Operation(summary = "Takes an import back, by a further entry. Repeating it changes nothing.")
    public ImportWithdrawals.WithdrawnImport withdraw(
            @PathParam("id") @Between(least = 1) long id, @QueryParam("reason") @DefaultValue("") String reason) {
        String why = QueryValues.reason(reason);
        if (why.isEmpty()) {
            throw BadInputException.of("imports.reason-missing");
        }
        Caller caller = Caller.of(identity);
        return withdrawals.withdraw(caller, caller.hasAny(Role.ANALYST), id, why);
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @RolesAllowed({Role.SENDER, Role.ANALYST})
    @Operation(summary = "Counts the table in the part 'file', read with the optional part 'mapping', and stores it.")
    public Importer.Receipt store(
            @QueryParam("source") @Nullable String source,
            @QueryParam("kind") @Nullable String kind,
            @QueryParam("append") @DefaultValue("false") boolean append,
            @QueryParam("dry-run") @DefaultValue("false") boolean dryRun,
            @QueryParam("covers") @DefaultValue("occurrence") String covers,
            @QueryParam("where") List<String> where,
            @QueryParam("year") @Between(least = 1500, most = 2500) @Nullable Integer year,
            @QueryParam("mapping") @Nullable String mapping,
            @QueryParam("choose") List<String> chosen,
            @RestForm(FileUpload.ALL) List<FileUpload> files) {
        String name = QueryValues.source(source);
        Caller caller = Caller.of(identity);
        if (!caller.hasAny(Role.ANALYST)) {
            caller.requireSends(name);
        }

        boolean byRegistration = isByRegistration(covers);
        var uploads = new Uploads(files);
        ReadOptions options = choosing(options(where, year, mapping, uploads), chosen);
        Function<@Nullable Kind, CountedTable> count = stated -> ObservationTables.count(
                uploads.path("file"), uploads.fileName("file"), stated, append, byRegistration, options);
        return importer.store(
                caller,
                new SourceImport(name, kind == null ? countUnstated(name, count) : count.apply(Kind.of(kind))),
                dryRun);
    }

    @POST
    @Path("preview")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @RolesAllowed({Role.SENDER, Role.ANALYST})
    @Operation(summary = "Says how the table in the part 'file' is understood, with its totals, and stores nothing.")
    public ImportReport preview(
            @QueryParam("kind") @Nullable String kind,
            @QueryParam("covers") @DefaultValue("occurrence") String covers,
            @QueryParam("where") List<String> where,
            @QueryParam("year") @Between(least = 1500, most = 2500) @Nullable Integer year,
            @QueryParam("mapping") @Nullable String mapping,
            @RestForm(FileUpload.ALL) List<FileUpload> files) {
        var uploads = new Uploads(files);
        return ObservationTables.preview(
                uploads.path("file"),
                uploads.fileName("file"),
                kind == null ? null : Kind.of(kind),
                isByRegistration(covers),
                options(where, year, mapping, uploads));
    }

    private static boolean isByRegistration(String covers) {
        return QueryValues.choice("covers", covers, List.of("occurrence", "registration"))
                .equals("registration");
    }

    /** The mapping is the part of that name, or else the shipped one that the parameter names. */
    private static ReadOptions options(
            List<String> where, @Nullable Integer year, @Nullable String shipped, Uploads uploads) {
        Mapping mapping = uploads.find("mapping")
                .map(file -> Mapping.parse(uploads.fileName("mapping"), YamlSettings.text(file)))
                .orElseGet(() -> shipped == null ? Mapping.NONE : Mapping.shipped(shipped));
        return ReadOptions.keeping(ReadOptions.pairs("where", where))
                .withMapping(mapping)
                .withYear(year);
    }

    /** The table's columns settle its kind; failing that, the one kind that the source is known by. */
    private static CountedTable countUnstated(String source, Function<@Nullable Kind, CountedTable> count) {
        List<Kind> earlier = Transactions.call(() -> SourceKey.kindsOf(source));
        if (earlier.size() != 1) {
            return count.apply(null);
        }
        CountedTable counted;
        try {
            counted = count.apply(null);
        } catch (BadInputException unsettled) {
            return count.apply(earlier.get(0));
        }
        return counted.report().doubtsItsKind() ? count.apply(earlier.get(0)) : counted;
    }

    /** Applies the options of the choices that a doubt offered, each written as NAME=VALUE. */
    private static ReadOptions choosing(ReadOptions given, List<String> chosen) {
        ReadOptions options = given;
        for (String pair : chosen) {
            if (!pair.matches(
                    "(?s)year=\\d{4}|(where|column|exclude)\\.[^=]+=.*|(?!(year|where|column|exclude)=)[a-z-]+=.*")) {
                throw BadInputException.of("console.not-a-choice", pair);
            }
            String[] sides = pair.split("=", 2);
            options = options.choosing(Choice.of(Message.verbatim(pair), sides[0], sides[1]));
        }
        return options;
    }
}
