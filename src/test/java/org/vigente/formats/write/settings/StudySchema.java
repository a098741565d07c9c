package org.vigente.formats.write.settings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vigente.engine.StudySettings;
import org.vigente.engine.core.Language;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.setting.SettingKey.Trait;
import org.vigente.engine.study.SourceUse;

/** The JSON Schema of a study file, for completion in editors. */
final class StudySchema {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private StudySchema() {}

    public static ObjectNode json() {
        ObjectNode root = NODES.objectNode()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "Vigente study")
                .put(
                        "description",
                        "Generated from the settings' declarations. The product itself also checks tables, and keys that depend on one another.");
        root.setAll(object(StudySettings.ALL));
        ObjectNode definitions = root.putObject("definitions");
        definitions.set(
                "table",
                anyOf(List.of(
                        typed("string"),
                        object(List.of(SettingKey.text("observations.file").required())))));
        return root;
    }

    private static ObjectNode object(List<SettingKey> keys) {
        ObjectNode object = typed("object").put("additionalProperties", false);
        ObjectNode properties = object.putObject("properties");
        List<SettingKey> all = new ArrayList<>(keys);
        if (SettingKey.names(keys).contains("file")) {
            all.addAll(List.of(SourceUse.WHERE, SourceUse.MAPPING));
        }
        all.forEach(key -> properties.set(key.name(), described(key)));
        keys.stream()
                .filter(key -> key.is(Trait.REQUIRED))
                .forEach(key -> object.withArray("required").add(key.name()));
        return object;
    }

    private static ObjectNode described(SettingKey key) {
        List<ObjectNode> forms = new ArrayList<>(forms(key));
        if (key.is(Trait.LIST)) {
            forms.add(typed("array").set("items", anyOf(forms)));
        }
        if (key.is(Trait.OR_TABLE)) {
            forms.add(table());
        }
        if (key.is(Trait.OR_WORD)) {
            forms.add(scalar());
        }
        ObjectNode schema = NODES.objectNode().put("description", Language.ENGLISH.word(key.help()));
        if (key.fallback().matches("-?[\\d.]+")) {
            schema.put("default", new BigDecimal(key.fallback()));
        } else if (key.fallback().matches("true|false")) {
            schema.put("default", Boolean.parseBoolean(key.fallback()));
        } else if (!key.fallback().isEmpty()) {
            schema.put("default", key.fallback());
        }
        return schema.setAll(anyOf(forms));
    }

    private static List<ObjectNode> forms(SettingKey key) {
        return switch (key.type()) {
            case TEXT, DURATION -> List.of(scalar());
            case NUMBER -> List.of(ranged("number", key));
            case INTEGER -> List.of(ranged("integer", key));
            case BY_SEX -> List.of(ranged("number", key), bySex(key));
            case FLAG -> List.of(typed("boolean"), choices(List.of("yes", "no")));
            case CHOICE -> List.of(choices(key.choices()));
            case DATE -> List.of(typed("string").put("pattern", "^\\d{4}-\\d{2}-\\d{2}$"));
            case TABLE -> List.of(table());
            case SECTION -> List.of(object(key.keys()));
            case METHOD ->
                Stream.concat(
                                Stream.of(choices(key.choices()), typed("null")),
                                key.methods().stream().map(method -> method(key, method)))
                        .toList();
            case OVERRIDES -> List.of(overrides(key));
            case FREE -> List.of(NODES.objectNode());
        };
    }

    private static ObjectNode method(SettingKey family, SettingKey method) {
        ObjectNode object = object(
                Stream.concat(method.keys().stream(), family.keys().stream()).toList());
        object.withObjectProperty("properties")
                .putObject("method")
                .put("const", method.name())
                .put("description", Language.ENGLISH.word(method.help()));
        if (!method.name().equals(family.fallback())) {
            object.withArray("required").add("method");
        }
        return object;
    }

    /** A change may leave out the method and its required keys, so only its own name can be checked here. */
    private static ObjectNode overrides(SettingKey key) {
        return typed("object")
                .set(
                        "additionalProperties",
                        object(key.keys().stream()
                                .map(changed -> SettingKey.of(changed.id(), SettingKey.ValueType.FREE))
                                .toList()));
    }

    private static ObjectNode bySex(SettingKey key) {
        ObjectNode object = typed("object").put("additionalProperties", false);
        Stream.of("female", "male")
                .forEach(sex -> object.withObjectProperty("properties").set(sex, ranged("number", key)));
        return object;
    }

    private static ObjectNode ranged(String type, SettingKey key) {
        return typed(type)
                .put("minimum", new BigDecimal(SettingKey.plain(key.least())))
                .put("maximum", new BigDecimal(SettingKey.plain(key.most())));
    }

    private static ObjectNode choices(List<String> choices) {
        ObjectNode schema = NODES.objectNode();
        ArrayNode values = schema.putArray("enum");
        choices.forEach(choice -> values.add(
                choice.matches("\\d+") ? NODES.numberNode(Integer.parseInt(choice)) : NODES.textNode(choice)));
        return schema;
    }

    /** YAML takes 2020 for a number and off for a boolean, where the product reads text. */
    private static ObjectNode scalar() {
        ObjectNode schema = NODES.objectNode();
        schema.putArray("type").add("string").add("number").add("boolean");
        return schema;
    }

    private static ObjectNode table() {
        return NODES.objectNode().put("$ref", "#/definitions/table");
    }

    private static ObjectNode typed(String type) {
        return NODES.objectNode().put("type", type);
    }

    private static ObjectNode anyOf(List<ObjectNode> forms) {
        return forms.size() == 1
                ? forms.get(0)
                : NODES.objectNode().set("anyOf", NODES.arrayNode().addAll(forms));
    }
}
