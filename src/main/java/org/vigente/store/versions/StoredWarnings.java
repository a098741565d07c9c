package org.vigente.store.versions;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.port.EngineRun;
import org.vigente.engine.result.Warning;
import org.vigente.formats.json.Json;

/**
 * A version's warnings, in the JSON that its log entry covers. Each has a key and arguments, which are what its engine
 * vouches for, and the English that was published with it, for the SQL view. Engine 1 signed the English alone.
 */
public final class StoredWarnings {
    private StoredWarnings() {}

    /** @param arguments in their binary form, since JSON would lose their types */
    record StoredWarning(
            String code, String message, @Nullable String key, byte @Nullable [] arguments) {
        static StoredWarning of(Warning warning) {
            var arguments = new Encoder();
            new Message("", warning.message().arguments()).encode(arguments);
            return new StoredWarning(
                    warning.code(),
                    Language.ENGLISH.word(warning.message()),
                    warning.message().key(),
                    arguments.toBytes());
        }

        Warning toWarning() {
            return new Warning(
                    code,
                    key == null || arguments == null
                            ? Message.verbatim(message)
                            : new Message(
                                    key, Message.decode(new Decoder(arguments)).arguments()));
        }
    }

    public static String write(List<Warning> warnings) {
        return Json.MAPPER
                .valueToTree(warnings.stream().map(StoredWarning::of).toList())
                .toString();
    }

    public static List<Warning> read(String json) {
        return parse(json).stream().map(StoredWarning::toWarning).toList();
    }

    /** Whether a run gave these warnings. Where they have keys, their wording is no part of that, so it can be mended. */
    public static boolean areOf(EngineRun run, String json) {
        var signed = new Encoder();
        for (StoredWarning stored : parse(json)) {
            if (stored.key() == null) {
                signed.text(stored.code()).text(stored.message());
            } else {
                EngineRun.sign(stored.toWarning(), signed);
            }
        }
        return Arrays.equals(signed.toBytes(), run.signedWarnings());
    }

    private static List<StoredWarning> parse(String json) {
        try {
            return List.of(Json.MAPPER.readValue(json, StoredWarning[].class));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("The stored warnings cannot be read", e);
        }
    }
}
