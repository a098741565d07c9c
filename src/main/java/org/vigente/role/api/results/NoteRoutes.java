package org.vigente.role.api.results;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.explain.ExplainedFigure;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Result;
import org.vigente.formats.write.document.Document;
import org.vigente.formats.write.document.DocumentFormat;
import org.vigente.formats.write.note.MethodologicalNote;
import org.vigente.formats.write.note.VersionRecord;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.messaging.Links;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.role.api.http.Waits;
import org.vigente.role.api.http.Wording;
import org.vigente.role.api.lookup.VersionLookup;
import org.vigente.service.runs.NotReproducedException;
import org.vigente.service.runs.VersionTables;
import org.vigente.store.database.Transactions;
import org.vigente.store.releases.Releases;
import org.vigente.store.versions.Snapshots;
import org.vigente.store.versions.VersionRow;

/** Serves a version's methodological note. */
@Path(Links.API + "/studies/{study}/versions/{version}/note")
public class NoteRoutes {
    private final VersionTables tables;
    private final Waits waits;
    private final Wording wording;
    private final DiffRoutes differences;
    private final VersionLookup versions;
    private final PublicView publicView;

    NoteRoutes(
            VersionTables tables,
            Waits waits,
            Wording wording,
            DiffRoutes differences,
            VersionLookup versions,
            PublicView publicView) {
        this.publicView = publicView;
        this.versions = versions;
        this.tables = tables;
        this.waits = waits;
        this.wording = wording;
        this.differences = differences;
    }

    @GET
    @PermitAll
    @Operation(summary = "The methodological note of a version, as html or docx, in the language of Accept-Language.")
    public Response note(
            @PathParam("study") String study,
            @PathParam("version") String version,
            @QueryParam("format") @DefaultValue("html") String format) {
        DocumentFormat chosen = DocumentFormat.of(format);
        VersionRow row = Transactions.call(() -> versions.find(study, version));
        ReleaseHistory history = Transactions.call(() -> Releases.history(study));
        PublishedVersion published = CallersTables.published(row, tables, waits, publicView);
        var lineage = new VersionRecord(
                standing(history, row.number, published.forPublic()),
                Transactions.call(() -> Snapshots.load(row.snapshotDigest)),
                row.resultDigest,
                published.forPublic() ? List.of() : row.warningList(),
                earlier(row, history));
        Document note = MethodologicalNote.of(published, lineage, wording.language());
        String file = study + "-" + row.number + "-note." + chosen.label();
        // Not cached, even by number: it tells the state of the release.
        return Response.ok(chosen.print(note), chosen.mediaType())
                .header(HttpHeaders.CONTENT_LANGUAGE, note.language().tag())
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename*=UTF-8''" + Links.encode(file))
                .header(Export.VERSION_HEADER, row.number)
                .build();
    }

    /** The public knows nothing of an entry until it takes effect. */
    private static Message standing(ReleaseHistory history, int version, boolean forPublic) {
        Release entry = (forPublic ? history.lastPublished(version) : history.last(version)).orElse(null);
        if (entry == null) {
            return Message.of("note.unreleased");
        }
        Message state;
        if (entry.withdraws()) {
            state = Message.of("note.withdrawn", day(entry));
        } else if (history.embargoed().contains(entry)) {
            state = Message.of(
                    "note.embargoed",
                    day(entry),
                    LocalTime.ofInstant(entry.effective(), ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES));
        } else {
            state = Message.of("note.released." + entry.status(), day(entry));
        }
        return entry.reason().isBlank() || entry.actor().equals(Release.POLICY)
                ? state
                : Message.sentences(state, Message.of("note.reason", entry.reason()));
    }

    /** The highest version before this one that is out, so never one under embargo or withdrawn. */
    private VersionRecord.@Nullable EarlierRelease earlier(VersionRow row, ReleaseHistory history) {
        return history.released().stream()
                .filter(number -> number < row.number)
                .max(Integer::compare)
                .flatMap(history::lastPublished)
                .map(entry -> new VersionRecord.EarlierRelease(
                        CallersTables.published(
                                Transactions.call(() -> versions.find(row.study, Integer.toString(entry.version()))),
                                tables,
                                waits,
                                publicView),
                        day(entry),
                        year -> why(row, entry.version(), year)))
                .orElse(null);
    }

    /** What the caller would be told by the route for differences, under its rules for small counts. */
    private Message why(VersionRow row, int earlier, int year) {
        try {
            return differences
                    .diff(
                            row.study,
                            Integer.toString(earlier),
                            Integer.toString(row.number),
                            year,
                            Result.TOTAL,
                            null,
                            null,
                            Result.MAIN,
                            ExplainedFigure.POPULATION)
                    .summary();
        } catch (BadInputException | NotReproducedException unexplained) {
            return Message.of("note.unexplained", year);
        } catch (WebApplicationException refusal) {
            if (refusal.getResponse().getStatus() != 403) {
                throw refusal;
            }
            return Message.of("note.change-withheld", year);
        }
    }

    private static LocalDate day(Release entry) {
        return LocalDate.ofInstant(entry.effective(), ZoneOffset.UTC);
    }
}
