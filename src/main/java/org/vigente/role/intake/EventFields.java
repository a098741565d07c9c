package org.vigente.role.intake;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.vigente.messaging.EventRouting;

/** The known fields of one CloudEvent, structured or binary, as text. */
final class EventFields {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_NUMBER_LENGTH = 64;
    private static final List<Field> ATTRIBUTES = List.of(Field.SPECVERSION, Field.ID, Field.SOURCE, Field.TYPE);

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxNumberLength(MAX_NUMBER_LENGTH)
                    .build())
            .build();

    private final boolean[] present = new boolean[Field.NUMBER];
    private final @Nullable String[] texts = new String[Field.NUMBER];
    private @Nullable Refusal firstFault;

    /** Whether the event has the field at all, even as null. */
    boolean has(Field field) {
        return present[field.ordinal()];
    }

    /** Null when the field is absent, null or blank. */
    @Nullable
    String text(Field field) {
        return texts[field.ordinal()];
    }

    /** What was read before a refusal stays, so that the rejection can name its source. */
    void read(Headers headers, byte @Nullable [] value) throws Refusal {
        boolean binary = isBinary(headers);
        if (binary) {
            ATTRIBUTES.forEach(attribute -> set(attribute, header(headers, "ce_" + attribute.path())));
        }
        if (value == null || value.length == 0) {
            throw new Refusal("", Refusal.NOT_JSON, "The message is empty. Send one CloudEvent in JSON.");
        }
        if (value.length > EventRouting.MAX_EVENT_BYTES) {
            throw new Refusal("", Refusal.TOO_LARGE, "The message is over 64 KiB. Send one event in each message.");
        }
        readDocument(value, binary);
        if (firstFault != null) {
            throw firstFault;
        }
    }

    private void readDocument(byte[] document, boolean inData) throws Refusal {
        try (JsonParser parser = JSON.createParser(document)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new Refusal("", Refusal.NOT_AN_EVENT, "The message is not a JSON object. Send one CloudEvent.");
            }
            readObject(parser, inData);
            if (parser.nextToken() != null) {
                throw new Refusal("", Refusal.NOT_JSON, "More follows the event. Send one event in each message.");
            }
        } catch (StreamConstraintsException e) {
            throw new Refusal(
                    "", Refusal.TOO_LARGE, "The message nests over 16 levels, or has a number of over 64 digits.");
        } catch (IOException e) {
            // The parser's own message quotes the input.
            throw new Refusal("", Refusal.NOT_JSON, "The message is not valid JSON in UTF-8.");
        }
    }

    private void readObject(JsonParser parser, boolean inData) throws IOException, Refusal {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            Field field = Field.named(name, inData);
            if (field != null) {
                readValue(field, token, parser);
            } else if (!inData && name.equals("data") && token == JsonToken.START_OBJECT) {
                readObject(parser, true);
            } else if (!inData && name.equals("data_base64") && token == JsonToken.VALUE_STRING) {
                readDocument(parser.getBinaryValue(), true);
            } else {
                if (!inData && name.equals("data") && token != JsonToken.VALUE_NULL) {
                    note(new Refusal("data", Refusal.INVALID, "data must be a JSON object."));
                }
                parser.skipChildren();
            }
        }
    }

    private void readValue(Field field, JsonToken token, JsonParser parser) throws IOException {
        if (has(field)) {
            note(new Refusal(field, Refusal.INVALID, "appears twice. Give it once."));
        } else if (token.isStructStart()) {
            note(new Refusal(field, Refusal.INVALID, "must be a single value, not a list or an object."));
        } else if (token == JsonToken.VALUE_STRING && !isUnicode(parser.getText())) {
            note(new Refusal(field, Refusal.INVALID, "holds half of a character. Send text in whole characters."));
        } else {
            set(field, token == JsonToken.VALUE_NULL ? null : parser.getText());
        }
        parser.skipChildren();
    }

    /** JSON can spell half of a surrogate pair. UTF-8 cannot, so ids that differ only there would be one record. */
    private static boolean isUnicode(String text) {
        int at = 0;
        while (at < text.length()) {
            int point = text.codePointAt(at);
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                return false;
            }
            at += Character.charCount(point);
        }
        return true;
    }

    private void note(Refusal fault) {
        if (firstFault == null) {
            firstFault = fault;
        }
    }

    private void set(Field field, @Nullable String text) {
        present[field.ordinal()] = true;
        texts[field.ordinal()] = text == null || text.isBlank() ? null : text.strip();
    }

    /** A plain producer often sets no header at all, so only the CloudEvents headers make a message binary. */
    private static boolean isBinary(Headers headers) {
        if (headers.lastHeader("ce_specversion") == null && headers.lastHeader("ce_type") == null) {
            return false;
        }
        String contentType = header(headers, EventRouting.CONTENT_TYPE_HEADER);
        return contentType == null || !contentType.toLowerCase(Locale.ROOT).startsWith("application/cloudevents");
    }

    private static @Nullable String header(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }
}
