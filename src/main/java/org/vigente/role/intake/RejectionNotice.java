package org.vigente.role.intake;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.InputPosition;
import org.vigente.messaging.Rejection;

/** The CloudEvent on the rejections topic, from which a sender learns which of its messages was refused. */
final class RejectionNotice {
    private RejectionNotice() {}

    static Record<byte[], byte[]> of(Submission message, Rejection why) {
        InputPosition input = message.input();
        ObjectNode event = JsonNodeFactory.instance.objectNode();
        event.put("specversion", "1.0")
                .put("id", input.topic() + "-" + input.partition() + "-" + input.offset())
                .put("source", "vigente/intake")
                .put("type", "org.vigente.rejection.v1")
                .put("time", input.appended().toString());
        event.putObject("data")
                .put("source", message.source())
                .put("kind", message.kind() == null ? null : message.kind().label())
                .put("field", why.field())
                .put("reason", why.reason())
                .put("message", why.message())
                .put("topic", input.topic())
                .put("partition", input.partition())
                .put("offset", input.offset());
        var headers = new RecordHeaders().add(EventRouting.CONTENT_TYPE_HEADER, bytes(EventRouting.STRUCTURED));
        return new Record<>(
                bytes(message.source()),
                bytes(event.toString()),
                input.appended().toEpochMilli(),
                headers);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
