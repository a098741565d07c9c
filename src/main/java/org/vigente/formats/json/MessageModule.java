package org.vigente.formats.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.function.Supplier;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;

/** In JSON a message is a plain string, in the reader's language. Read back, it is that text and no more. */
public final class MessageModule extends SimpleModule {
    public MessageModule(Supplier<Language> language) {
        addSerializer(Message.class, new JsonSerializer<>() {
            @Override
            public void serialize(Message message, JsonGenerator out, SerializerProvider others) throws IOException {
                out.writeString(language.get().word(message));
            }
        });
        addDeserializer(Message.class, new JsonDeserializer<>() {
            @Override
            public Message deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return Message.verbatim(context.readValue(in, String.class));
            }
        });
    }
}
