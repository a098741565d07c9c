package org.vigente.role.api.openapi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableColumn;
import org.vigente.formats.write.options.ExportOptions.Format;
import org.vigente.formats.write.sdmx.SdmxQuery;
import org.vigente.messaging.Links;

/** Completes the OpenAPI document with what routes' signatures do not say, since they read it from the request itself. */
public final class ApiDocument implements OASFilter {
    private static final String TOKEN = "token";
    private static final String JSON = "application/json";
    private static final String FORM = "multipart/form-data";

    @Override
    public void filterOpenAPI(OpenAPI api) {
        api.getComponents().addSchema("CloudEvent", cloudEvent());
        api.getPaths()
                .getPathItems()
                .forEach((path, item) -> item.getOperations().forEach((method, operation) -> {
                    secure(operation);
                    // With a media type here, generated clients would ask for problems in their Accept header.
                    operation
                            .getResponses()
                            .addAPIResponse(
                                    "default",
                                    OASFactory.createAPIResponse()
                                            .description(
                                                    "An error, as application/problem+json. Its 'detail' says what to fix."));
                    if (path.endsWith("/events")) {
                        // The scanner does not see @ResponseStatus.
                        APIResponse accepted = operation.getResponses().getAPIResponse("200");
                        operation
                                .getResponses()
                                .addAPIResponse("202", accepted.description("Durable, though not yet judged."));
                        operation.getResponses().removeAPIResponse("200");
                    }
                    if (method == PathItem.HttpMethod.POST) {
                        describeBody(path.substring(Links.API.length()), operation);
                    } else if (path.endsWith("/tables/{table}")) {
                        describeTable(operation);
                    } else if (path.contains("/sdmx/")) {
                        describeSdmx(operation, path.contains("/data/"));
                    } else if (path.endsWith("/bundle")) {
                        answers(operation, content("application/gzip", file("The bundle.")));
                    }
                }));
    }

    /** Quarkus has marked the routes that take roles. The others take a token too, and show more with one. */
    private static void secure(Operation operation) {
        if (operation.getSecurity() == null || operation.getSecurity().isEmpty()) {
            operation.addSecurityRequirement(
                    OASFactory.createSecurityRequirement().addScheme(TOKEN));
            operation.addSecurityRequirement(OASFactory.createSecurityRequirement());
        }
    }

    private static void describeBody(String path, Operation operation) {
        Schema event = OASFactory.createSchema().ref("CloudEvent");
        Content body = switch (path) {
            case "/events" ->
                content("application/cloudevents-batch+json", listOf(event))
                        .addMediaType(
                                "application/cloudevents+json",
                                OASFactory.createMediaType().schema(event));
            case "/studies", "/studies/{study}/editions", "/trials", "/trials/tables" ->
                content(
                        FORM,
                        (path.endsWith("/editions") || path.equals("/trials") ? object() : object("study"))
                                .addProperty("study", file("The study file."))
                                .addProperty("changes", file("Keys to replace in it, as YAML."))
                                .addProperty(
                                        "files",
                                        listOf(file("A file that the study names, under the name written there."))));
            case "/imports", "/imports/preview" ->
                content(
                        FORM,
                        object("file")
                                .addProperty("file", file("The table."))
                                .addProperty("mapping", file("How to read it, where its headers do not say.")));
            case "/trials/reading" ->
                content(
                        FORM,
                        object("file")
                                .addProperty("file", file("The table."))
                                .addProperty("choices", file("The options taken, as YAML.")));
            case "/studies/{study}/trace" ->
                content(JSON, object("record").addProperty("record", text()).addProperty("source", text()));
            default -> null;
        };
        if (path.equals("/trials/tables")) {
            answers(operation, content("application/zip", file("The report and the tables.")));
        }
        if (body != null) {
            operation.setRequestBody(
                    OASFactory.createRequestBody().required(true).content(body));
        }
    }

    private static void describeTable(Operation operation) {
        Schema row = typed(SchemaType.OBJECT)
                .additionalPropertiesSchema(OASFactory.createSchema().booleanSchema(true));
        for (Dimension dimension : Dimension.values()) {
            List<String> tables = Arrays.stream(ResultTable.values())
                    .filter(table -> table.has(dimension))
                    .map(ResultTable::label)
                    .toList();
            Schema label = dimension.type() == TableColumn.Type.INTEGER ? typed(SchemaType.INTEGER) : text();
            operation.addParameter(query(dimension.label(), listOf(label))
                    .description("Keeps the rows with one of these values. For " + String.join(", ", tables) + "."));
        }
        operation.addParameter(query(
                "format",
                choice(Arrays.stream(Format.values()).map(Format::label).toList())));
        operation.addParameter(query("whole-persons", typed(SchemaType.BOOLEAN)));
        operation.addParameter(query("as-of", text()).description("A date or a time, with 'latest' or 'released'."));
        operation.getParameters().stream()
                .filter(parameter -> "table".equals(parameter.getName()))
                .forEach(parameter -> parameter.setSchema(choice(ResultTable.labels())));
        answers(
                        operation,
                        content(JSON, listOf(row))
                                .addMediaType(
                                        "text/csv", OASFactory.createMediaType().schema(text())))
                .addHeader("Vigente-Version", OASFactory.createHeader().schema(typed(SchemaType.INTEGER)));
    }

    private static void describeSdmx(Operation operation, boolean data) {
        List<String> names = new ArrayList<>(data ? SdmxQuery.PARAMETERS : List.of("detail", "references"));
        names.addAll(data ? List.of("updatedAfter", "asOf") : List.of("asOf"));
        names.forEach(name -> operation.addParameter(query(name, text())));
        answers(operation, content((data ? Format.SDMX : Format.SDMX_STRUCTURE).mediaType(), text()));
        operation
                .getResponses()
                .addAPIResponse("204", OASFactory.createAPIResponse().description("Nothing matches."));
    }

    private static Schema cloudEvent() {
        return object("specversion", "id", "source", "type", "data")
                .addProperty("specversion", text().description("1.0"))
                .addProperty("id", text())
                .addProperty("source", text())
                .addProperty("type", text().description("Such as org.vigente.birth.v1."))
                .addProperty("time", text().format("date-time"))
                .addProperty(
                        "data",
                        typed(SchemaType.OBJECT)
                                .additionalPropertiesSchema(
                                        OASFactory.createSchema().booleanSchema(true))
                                .description("As the type's file in the folder 'schemas' describes it."));
    }

    private static APIResponse answers(Operation operation, Content content) {
        APIResponse response = OASFactory.createAPIResponse().description("OK").content(content);
        operation.getResponses().addAPIResponse("200", response);
        return response;
    }

    private static Parameter query(String name, Schema schema) {
        return OASFactory.createParameter().in(Parameter.In.QUERY).name(name).schema(schema);
    }

    private static Content content(String type, Schema schema) {
        return OASFactory.createContent()
                .addMediaType(type, OASFactory.createMediaType().schema(schema));
    }

    private static Schema object(String... required) {
        Schema schema = typed(SchemaType.OBJECT);
        Arrays.stream(required).forEach(schema::addRequired);
        return schema;
    }

    private static Schema listOf(Schema items) {
        return typed(SchemaType.ARRAY).items(items);
    }

    private static Schema file(String description) {
        return text().format("binary").description(description);
    }

    private static Schema choice(List<String> values) {
        return text().enumeration(List.<Object>copyOf(values));
    }

    private static Schema text() {
        return typed(SchemaType.STRING);
    }

    private static Schema typed(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }
}
