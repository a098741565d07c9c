package org.vigente.files;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.observation.BadInputException;
import org.vigente.study.Setting;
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
final class YamlSettings {
    static final int MOST_CHARACTERS = 1_000_000;
    private static final int MOST_VALUES = 100_000;
    private static final int MOST_DEPTH = 30;

    private final String file;
    private int values;

    private YamlSettings(String file) {
        this.file = file;
    }

    static Setting.Section parse(String file, String yaml) {
        var limits = new LoaderOptions();
        limits.setCodePointLimit(MOST_CHARACTERS);
        limits.setNestingDepthLimit(MOST_DEPTH);
        Node root;
        try {
            root = new Yaml(new SafeConstructor(limits)).compose(new StringReader(yaml));
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
            throw new BadInputException(
                    "%s, line %d: this is not valid YAML (%s). Check the indentation, brackets and quotes."
                            .formatted(file, line, e.getProblem()));
        } catch (YAMLException e) {
            throw new BadInputException(file + " cannot be read as YAML: " + e.getMessage());
        }
        if (root != null && new YamlSettings(file).convert(root, lineOf(root), 0) instanceof Setting.Section section) {
            return section;
        }
        throw new BadInputException(
                file + " holds no settings. Write keys with their values, one a line: 'key: value'.");
    }

    private Setting convert(Node node, int line, int depth) {
        // An alias can repeat a list without end.
        if (++values > MOST_VALUES || depth > MOST_DEPTH) {
            throw invalid(line, "the file is too large, or nested too deeply, once its aliases are expanded.");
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
                        ? scalar.getValue().strip()
                        : "",
                line);
    }

    private Setting.Section section(MappingNode mapping, int line, int depth) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        Map<String, Setting> merged = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            int keyLine = lineOf(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw invalid(keyLine, "a key must be a single word.");
            }
            Setting value = convert(entry.getValueNode(), keyLine, depth + 1);
            if (key.getTag().equals(Tag.MERGE) && value instanceof Setting.Section defaults) {
                merged.putAll(defaults.entries());
                continue;
            }
            Setting earlier = entries.put(key.getValue(), value);
            if (earlier != null) {
                throw invalid(
                        keyLine,
                        "'%s' is already set on line %d. Keep one of them.".formatted(key.getValue(), earlier.line()));
            }
        }
        merged.forEach(entries::putIfAbsent);
        return new Setting.Section(entries, line);
    }

    private BadInputException invalid(int line, String problem) {
        return new BadInputException("%s, line %d: %s".formatted(file, line, problem));
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
