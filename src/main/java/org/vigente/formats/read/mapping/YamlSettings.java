package org.vigente.formats.read.mapping;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.study.Setting;
import org.vigente.formats.json.JsonText;
import org.vigente.formats.read.cells.Encodings;
import org.vigente.formats.read.cells.InputFile;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads YAML into settings with their lines. Every scalar stays text, so a region NO or 01 is just that. */
public final class YamlSettings {
    private static final int MOST_CHARACTERS = 1_000_000;
    private static final int MOST_VALUES = 100_000;
    private static final int MOST_DEPTH = 30;

    private final String file;
    private int values;

    private YamlSettings(String file) {
        this.file = file;
    }

    /** The text of a study or a mapping, in whichever encoding it was saved. */
    public static String text(Path file) {
        try {
            InputFile.require(file);
            if (Files.size(file) > MOST_CHARACTERS) {
                throw BadInputException.of("mapping.too-large", file.toString());
            }
            return new String(Files.readAllBytes(file), Encodings.detect(file, file.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Setting.Section parse(String file, String yaml) {
        var limits = new LoaderOptions();
        limits.setCodePointLimit(MOST_CHARACTERS);
        limits.setNestingDepthLimit(MOST_DEPTH);
        Node root;
        try {
            root = new Yaml(new SafeConstructor(limits)).compose(new StringReader(asTyped(yaml)));
        } catch (MarkedYAMLException e) {
            throw YamlMistakes.of(file, asTyped(yaml), e);
        } catch (YAMLException e) {
            throw YamlMistakes.whole(file, Message.of("mapping.unreadable", file, String.valueOf(e.getMessage())));
        }
        if (root != null && new YamlSettings(file).convert(root, lineOf(root), 0) instanceof Setting.Section section) {
            return section;
        }
        throw YamlMistakes.whole(file, Message.of("mapping.no-settings", file));
    }

    /** Settings as JSON, which is YAML too. */
    static String print(Setting setting) {
        if (setting instanceof Setting.Section section) {
            return section.entries().entrySet().stream()
                    .map(entry -> JsonText.quoted(entry.getKey()) + ": " + print(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (setting instanceof Setting.Items list) {
            return list.items().stream().map(YamlSettings::print).collect(Collectors.joining(", ", "[", "]"));
        }
        return JsonText.quoted(((Setting.Text) setting).value());
    }

    /** Settings as maps, lists and texts, for JSON. */
    public static Object plain(Setting setting) {
        if (setting instanceof Setting.Section section) {
            Map<String, Object> entries = new LinkedHashMap<>();
            section.entries().forEach((key, value) -> entries.put(key, plain(value)));
            return entries;
        }
        return setting instanceof Setting.Items list
                ? list.items().stream().map(YamlSettings::plain).toList()
                : ((Setting.Text) setting).value();
    }

    /** Undoes what copying from a page or a chat adds: a code fence, no-break spaces, a byte-order mark. */
    private static String asTyped(String yaml) {
        return yaml.replace("\uFEFF", "").replace('\u00A0', ' ').replaceAll("(?m)^```\\w*[ \\t]*$", "");
    }

    private Setting convert(Node node, int line, int depth) {
        // An alias can repeat a list without end.
        if (++values > MOST_VALUES || depth > MOST_DEPTH) {
            throw BadInputException.of("mapping.expands", file, line);
        }
        if (node instanceof MappingNode mapping) {
            return section(mapping, line, depth);
        }
        if (node instanceof SequenceNode sequence) {
            List<Setting> items = new ArrayList<>();
            sequence.getValue().forEach(item -> items.add(convert(item, lineOf(item), depth + 1)));
            return new Setting.Items(items, line);
        }
        return new Setting.Text(
                node instanceof ScalarNode scalar && !node.getTag().equals(Tag.NULL)
                        ? composed(scalar.getValue().strip())
                        : "",
                line);
    }

    /** Accents take one form, but a path stays as written, since a file system may tell the two apart. */
    private static String composed(String text) {
        return text.matches("(?s).*(/|\\.\\w+$).*") ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private Setting.Section section(MappingNode mapping, int line, int depth) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        Map<String, Setting> merged = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            int keyLine = lineOf(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw BadInputException.of("mapping.key-not-word", file, keyLine);
            }
            Setting value = convert(entry.getValueNode(), keyLine, depth + 1);
            if (key.getTag().equals(Tag.MERGE) && value instanceof Setting.Section defaults) {
                merged.putAll(defaults.entries());
                continue;
            }
            Setting earlier = entries.put(key.getValue(), value);
            if (earlier != null) {
                throw BadInputException.of("mapping.repeated-key", file, keyLine, key.getValue(), earlier.line());
            }
        }
        merged.forEach(entries::putIfAbsent);
        return new Setting.Section(entries, line);
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
