package org.vigente.role.api.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.formats.json.Json;

/** An error as {@code application/problem+json}. */
public record Problem(
        String type,
        String title,
        int status,
        Message detail,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Choice> choices,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<SettingFault> settings) {
    public static final String CHALLENGE = "Bearer realm=\"vigente\"";

    /** The type of a 401 whose detail says what is wrong with a token that the identity provider signed. */
    public static final String UNFIT_TOKEN = "urn:vigente:problem:unfit-token";

    static final String MEDIA_TYPE = "application/problem+json";

    public static Problem of(int status, Message detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        return new Problem(
                "about:blank", known == null ? "Error" : known.getReasonPhrase(), status, detail, List.of(), List.of());
    }

    /** A user's mistake, with the options that would settle it and the settings that it lies in. */
    static Problem of(BadInputException mistake) {
        Problem plain = of(400, mistake.message());
        return new Problem(
                plain.type,
                plain.title,
                plain.status,
                plain.detail,
                mistake.choices(),
                SettingFault.among(mistake.messages()));
    }

    public static WebApplicationException exception(int status, Message detail) {
        return new WebApplicationException(
                Language.ENGLISH.word(detail), of(status, detail).toResponse());
    }

    /** Answers a request that has reached no route. */
    public static void send(RoutingContext call, int status, Message detail) {
        of(status, detail).sendTo(call);
    }

    public Problem ofType(String other) {
        return new Problem(other, title, status, detail, choices, settings);
    }

    public void sendTo(RoutingContext call) {
        // The body is discarded rather than left unread, so that a client in mid-upload still gets the answer.
        call.request().resume();

        Language language = Wording.of(call.request());
        headers().forEach(call.response()::putHeader);
        call.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, MEDIA_TYPE)
                .putHeader(HttpHeaders.CONTENT_LANGUAGE, language.tag())
                .putHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT_LANGUAGE)
                .end(Json.in(language).valueToTree(this).toString());
    }

    public Response toResponse() {
        Response.ResponseBuilder response =
                Response.status(status).type(MEDIA_TYPE).entity(this);
        headers().forEach(response::header);
        return response.build();
    }

    private Map<String, String> headers() {
        return switch (status) {
            case 401 -> Map.of(HttpHeaders.WWW_AUTHENTICATE, CHALLENGE);
            case 429 -> Map.of(HttpHeaders.RETRY_AFTER, "1");
            default -> Map.of();
        };
    }
}
