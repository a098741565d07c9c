package org.vigente.engine.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;

/**
 * One edition of a study: its settings with the tables they name, not yet validated. The files of its observations
 * are no part of it: they are imports of their sources.
 *
 * @param file the study file's name, for messages
 */
public record StudyDefinition(String file, Setting.Section root) {
    private static final String FORM = "vigente.study";
    private static final int FORMAT = 1;

    public Options options() {
        return new Options(file, "", root);
    }

    /** Comments, layout, the order of keys and the way a table was saved do not change it. */
    public Digest digest() {
        return SettingCodec.digest(root);
    }

    /** The digest of one top-level key's value, if the study has that key. */
    public Optional<Digest> digestOf(String key) {
        return Optional.ofNullable(root.entries().get(key)).map(SettingCodec::digest);
    }

    /** This definition with one top-level key set. */
    public StudyDefinition with(String key, Setting value) {
        Map<String, Setting> entries = new LinkedHashMap<>(root.entries());
        entries.put(key, value);
        return new StudyDefinition(file, new Setting.Section(entries, root.line()));
    }

    public StudyDefinition without(String key) {
        Map<String, Setting> entries = new LinkedHashMap<>(root.entries());
        entries.remove(key);
        return new StudyDefinition(file, new Setting.Section(entries, root.line()));
    }

    public byte[] encode() {
        Encoder out = Encoder.of(FORM, FORMAT).text(file);
        SettingCodec.write(root, out);
        return out.toBytes();
    }

    public static StudyDefinition decode(byte[] bytes) {
        Decoder in = Decoder.of(bytes, FORM, FORMAT);
        String file = in.text();
        if (SettingCodec.read(in) instanceof Setting.Section root) {
            return new StudyDefinition(file, root);
        }
        throw new IllegalArgumentException("The stored study does not start with a section");
    }
}
