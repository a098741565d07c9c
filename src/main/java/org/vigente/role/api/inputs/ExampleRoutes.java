package org.vigente.role.api.inputs;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.study.StudyFiles;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Role;
import org.vigente.service.RefusalReason;

/** Hands out the examples' files, for someone who has none of their own yet. */
@Path(Links.API + "/examples")
public class ExampleRoutes {
    private static final String STUDY = "study.yaml";
    private static final ShippedExample TUTORIAL = new ShippedExample(
            "tutorial", List.of("poblacion.xlsx", "nacimientos.csv", "defunciones.csv"), LocalDate.of(2020, 1, 1));

    /** Their sources are named after them, so that no synthetic count lands in a source of real ones. */
    private static final List<String> STUDIES = List.of("ecuador", "chile", "brazil");

    /** Its files are a study and those that it names, or else a population, its births and its deaths, with its date. */
    public record ShippedExample(
            String name, List<String> files, @Nullable LocalDate date) {}

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    @RolesAllowed(Role.ANALYST)
    @Operation(summary = "Lists the examples, each with its files.")
    public List<ShippedExample> list() {
        List<ShippedExample> all = new ArrayList<>(List.of(TUTORIAL));
        for (String name : STUDIES) {
            List<String> named = StudyFiles.references(STUDY, new String(content(name, STUDY), StandardCharsets.UTF_8));
            all.add(new ShippedExample(
                    name, Stream.concat(Stream.of(STUDY), named.stream()).toList(), null));
        }
        return all;
    }

    @GET
    @Path("{example}/{file}")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @RolesAllowed(Role.ANALYST)
    @Operation(summary = "Gives one of an example's files.")
    public byte[] file(@PathParam("example") String example, @PathParam("file") String file) {
        if (list().stream()
                .noneMatch(one -> one.name().equals(example) && one.files().contains(file))) {
            throw RefusalReason.NOT_FOUND.because(Message.of("trials.no-such-example", example, file));
        }
        return content(example, file);
    }

    private static byte[] content(String example, String file) {
        try (InputStream in = ExampleRoutes.class.getResourceAsStream("/examples/" + example + "/" + file)) {
            return Objects.requireNonNull(in, "This build lacks its examples").readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
