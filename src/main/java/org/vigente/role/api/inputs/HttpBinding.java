package org.vigente.role.api.inputs;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.vigente.engine.core.BadInputException;

/** Finds the events in a request, by the HTTP protocol binding of CloudEvents 1.0. */
final class HttpBinding {
    private static final String PREFIX = "ce-";
    private static final List<String> REQUIRED = List.of("specversion", "id", "source", "type");

    private HttpBinding() {}

    /**
     * The content type decides the mode. Where it is not one of CloudEvents', a request that has none of the required
     * attributes as a header could not be an event in binary mode, and is taken for structured.
     */
    static List<byte[]> events(Map<String, List<String>> headers, byte[] body) {
        Map<String, List<String>> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        named.putAll(headers);
        boolean structured = named.getOrDefault("content-type", List.of()).stream()
                .anyMatch(type -> type.strip().toLowerCase(Locale.ROOT).startsWith("application/cloudevents"));
        if (structured || REQUIRED.stream().noneMatch(attribute -> named.containsKey(PREFIX + attribute))) {
            return EventBodies.structured(body);
        }
        Map<String, String> attributes = new TreeMap<>();
        named.forEach((name, values) -> {
            String header = name.toLowerCase(Locale.ROOT);
            // No attribute is named as the data are, so such a header cannot stand in for the body.
            if (header.startsWith(PREFIX)
                    && !List.of("ce-data", "ce-data_base64").contains(header)) {
                if (values.stream().distinct().count() > 1) {
                    throw BadInputException.of("events.header-twice", header);
                }
                attributes.put(header.substring(PREFIX.length()), percentDecoded(header, unquoted(values.get(0))));
            }
        });
        return List.of(EventBodies.binary(attributes, body));
    }

    /** A quoted string is that of RFC 7230, section 3.2.6. */
    private static String unquoted(String value) {
        int last = value.length() - 1;
        if (last < 1 || value.charAt(0) != '"') {
            return value;
        }
        var text = new StringBuilder();
        int at = 1;
        while (at < last && value.charAt(at) != '"') {
            at += value.charAt(at) == '\\' ? 1 : 0;
            text.append(value.charAt(at++));
        }
        return at == last && value.charAt(last) == '"' ? text.toString() : value;
    }

    /** A value with a percent sign that starts no escape was not encoded, and stays as it is. */
    private static String percentDecoded(String header, String value) {
        var bytes = new ByteArrayOutputStream();
        int from = 0;
        for (int at = value.indexOf('%'); at >= 0; at = value.indexOf('%', from)) {
            if (at + 3 > value.length()
                    || !value.substring(at + 1, at + 3).chars().allMatch(HexFormat::isHexDigit)) {
                return value;
            }
            bytes.writeBytes(value.substring(from, at).getBytes(StandardCharsets.UTF_8));
            bytes.write(HexFormat.fromHexDigits(value, at + 1, at + 3));
            from = at + 3;
        }
        bytes.writeBytes(value.substring(from).getBytes(StandardCharsets.UTF_8));
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
        } catch (CharacterCodingException e) {
            throw BadInputException.of("events.header-not-utf8", header);
        }
    }
}
