package org.vigente.role.intake;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.monitor.WorldDate;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Kind;
import org.vigente.messaging.EventType;
import org.vigente.messaging.Fact;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.LedgerEntry;
import org.vigente.messaging.RecordKey;

/** Turns any bytes into a submission, keyed by the hash of its record. It reads no clock. */
final class EventReader {

    private static final int MAX_SOURCE_LENGTH = 200;
    private static final String TYPES =
            Arrays.stream(EventType.values()).map(EventType::type).collect(Collectors.joining(", "));

    private final RecordKey recordKey;

    /** A submission and its key. */
    record Keyed(byte[] key, Submission submission) {}

    EventReader(RecordKey recordKey) {
        this.recordKey = recordKey;
    }

    Keyed read(Headers headers, byte @Nullable [] value, InputPosition input) {
        var fields = new EventFields();
        try {
            fields.read(headers, value);
            return accept(fields, input);
        } catch (Refusal refusal) {
            String source = source(fields);
            EventType type = type(fields);
            var key = new Encoder();
            input.writeTo(key);
            return new Keyed(
                    key.toBytes(),
                    new Submission(
                            source == null ? LedgerEntry.UNKNOWN_SOURCE : source,
                            type == null ? null : type.kind(),
                            0,
                            null,
                            refusal.rejection(),
                            input));
        }
    }

    private Keyed accept(EventFields fields, InputPosition input) throws Refusal {
        if (!required(fields, Field.SPECVERSION).equals("1.0")) {
            throw new Refusal(Field.SPECVERSION, Refusal.INVALID, Message.of("rejection.specversion"));
        }
        String id = required(fields, Field.ID);
        String source = required(fields, Field.SOURCE);
        if (source(fields) == null) {
            throw new Refusal(Field.SOURCE, Refusal.INVALID, Message.of("rejection.one-line", MAX_SOURCE_LENGTH));
        }
        EventType type = EventType.named(required(fields, Field.TYPE))
                .orElseThrow(() -> new Refusal(Field.TYPE, Refusal.UNKNOWN_TYPE, Message.of("rejection.type", TYPES)));
        var data = new FactReader(fields, WorldDate.at(input.appended()));
        Kind kind = type.kind();
        Fact fact = null;
        if (!data.isRetraction()) {
            fact = kind == null ? data.declaration() : data.count(kind);
        }
        String stated = fields.text(Field.RECORD);
        String record = stated == null ? id : stated;
        return new Keyed(
                kind == null ? recordKey.hashOfDeclaration(source, record) : recordKey.hash(source, kind, record),
                new Submission(source, kind, data.revision(), fact, null, input));
    }

    private static String required(EventFields fields, Field attribute) throws Refusal {
        String text = fields.text(attribute);
        if (text == null) {
            throw new Refusal(attribute, Refusal.MISSING, Message.of("rejection.attribute-required"));
        }
        return text;
    }

    private static @Nullable String source(EventFields fields) {
        String source = fields.text(Field.SOURCE);
        return source != null && FactReader.isPlain(source, MAX_SOURCE_LENGTH) ? source : null;
    }

    private static @Nullable EventType type(EventFields fields) {
        String type = fields.text(Field.TYPE);
        return type == null ? null : EventType.named(type).orElse(null);
    }
}
