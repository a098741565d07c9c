package org.vigente.role.intake;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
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
            ATTRIBUTES.forEach(attribute -> readHeader(attribute, headers));
        }
        if (value == null || value.length == 0) {
            throw new Refusal("", Refusal.NOT_JSON, Message.of("rejection.empty"));
        }
        if (value.length > EventRouting.MAX_EVENT_BYTES) {
            throw new Refusal("", Refusal.TOO_LARGE, Message.of("rejection.too-large"));
        }
        readDocument(value, binary);
        if (firstFault != null) {
            throw firstFault;
        }
    }

    /** Bytes that are not UTF-8 would all be read as one replacement, and ids that differ only there as one record. */
    private void readHeader(Field attribute, Headers headers) {
        Header header = headers.lastHeader("ce_" + attribute.path());
        try {
            set(
                    attribute,
                    header == null || header.value() == null
                            ? null
                            : StandardCharsets.UTF_8
                                    .newDecoder()
                                    .decode(ByteBuffer.wrap(header.value()))
                                    .toString());
        } catch (CharacterCodingException e) {
            note(new Refusal(attribute, Refusal.INVALID, Message.of("rejection.header")));
        }
    }

    private void readDocument(byte[] document, boolean inData) throws Refusal {
        try (JsonParser parser = JSON.createParser(document)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new Refusal("", Refusal.NOT_AN_EVENT, Message.of("rejection.not-an-object"));
            }
            readObject(parser, inData);
            if (parser.nextToken() != null) {
                throw new Refusal("", Refusal.NOT_JSON, Message.of("rejection.more-follows"));
            }
        } catch (StreamConstraintsException e) {
            throw new Refusal("", Refusal.TOO_LARGE, Message.of("rejection.too-deep"));
        } catch (IOException e) {
            // The parser's own message quotes the input.
            throw new Refusal("", Refusal.NOT_JSON, Message.of("rejection.not-json"));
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
                    note(new Refusal("data", Refusal.INVALID, Message.of("rejection.data")));
                }
                parser.skipChildren();
            }
        }
    }

    private void readValue(Field field, JsonToken token, JsonParser parser) throws IOException {
        if (has(field)) {
            note(new Refusal(field, Refusal.INVALID, Message.of("rejection.twice")));
        } else if (token.isStructStart()) {
            note(new Refusal(field, Refusal.INVALID, Message.of("rejection.single")));
        } else if (token == JsonToken.VALUE_STRING && !isUnicode(parser.getText())) {
            note(new Refusal(field, Refusal.INVALID, Message.of("rejection.half-character")));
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
