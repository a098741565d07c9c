package org.vigente.messaging;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;

/** The addresses of things in the HTTP interface, which messages link to and clients call. */
public final class Links {
    public static final String API = "/api/v1";

    private Links() {}

    public static String study(String study) {
        return API + "/studies/" + encode(study);
    }

    public static String version(String study, String version) {
        return study(study) + "/versions/" + encode(version);
    }

    public static String release(String study, int number) {
        return study(study) + "/releases/" + number;
    }

    /** Makes any text safe as one segment of a path, or as a value in a query. */
    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
