package org.vigente.engine.setting;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.vigente.engine.core.Message;

/**
 * The one declaration of a study's setting. The reader, the JSON Schema, the reference page and the console's forms all
 * come from it. Where a range or a default depends on the study, the reader narrows it with {@link #within} or {@link
 * #orElse}, and the help says how.
 *
 * @param id ends with the name that a study writes, after a dot. Its help is the message {@code help.ID}
 * @param fallback the default as a study would write it, or "" if there is no fixed one
 * @param keys those of a section, or those that all the methods share
 * @param methods a section for each method that it may name, the default first
 */
public record SettingKey(
        String id,
        ValueType type,
        double least,
        double most,
        List<String> choices,
        String fallback,
        Set<Trait> traits,
        List<SettingKey> keys,
        List<SettingKey> methods) {

    public enum ValueType {
        TEXT,
        NUMBER,
        INTEGER,
        /** One number, or one for each sex. */
        BY_SEX,
        FLAG,
        CHOICE,
        DATE,
        DURATION,
        TABLE,
        SECTION,
        /** A method's name, alone or with its settings. */
        METHOD,
        /** Sections under names of the user's choosing, each of which changes some of the study's keys. */
        OVERRIDES,
        /** A value of several forms, which its help describes. */
        FREE
    }

    public enum Trait {
        REQUIRED,
        /** A list may stand in place of one value. */
        LIST,
        /** A table may stand in place of the value. */
        OR_TABLE,
        /** A single word may stand in place of the value. */
        OR_WORD
    }

    public static SettingKey of(String id, ValueType type) {
        return new SettingKey(
                id,
                type,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                List.of(),
                "",
                Set.of(),
                List.of(),
                List.of());
    }

    public static SettingKey text(String id) {
        return of(id, ValueType.TEXT);
    }

    public static SettingKey date(String id) {
        return of(id, ValueType.DATE);
    }

    public static SettingKey duration(String id) {
        return of(id, ValueType.DURATION);
    }

    public static SettingKey table(String id) {
        return of(id, ValueType.TABLE);
    }

    public static SettingKey flag(String id) {
        return of(id, ValueType.FLAG);
    }

    public static SettingKey number(String id, double least, double most) {
        return of(id, ValueType.NUMBER).within(least, most);
    }

    public static SettingKey integer(String id, int least, int most) {
        return of(id, ValueType.INTEGER).within(least, most);
    }

    public static SettingKey bySex(String id, double least, double most) {
        return of(id, ValueType.BY_SEX).within(least, most);
    }

    /** The first choice is the default. */
    public static SettingKey choice(String id, List<String> choices) {
        return of(id, ValueType.CHOICE).holding(choices, List.of(), List.of()).orElse(choices.get(0));
    }

    public static SettingKey choice(String id, String... choices) {
        return choice(id, List.of(choices));
    }

    public static SettingKey section(String id, List<SettingKey> keys) {
        return of(id, ValueType.SECTION).holding(List.of(), keys, List.of());
    }

    public static SettingKey section(String id, SettingKey... keys) {
        return section(id, List.of(keys));
    }

    public static SettingKey overrides(String id, List<SettingKey> keys) {
        return of(id, ValueType.OVERRIDES).holding(List.of(), keys, List.of());
    }

    /** Each method is a {@link #section}; the first is the default. */
    public static SettingKey method(String id, List<SettingKey> methods, SettingKey... shared) {
        List<String> names = names(methods);
        return of(id, ValueType.METHOD).holding(names, List.of(shared), methods).orElse(names.get(0));
    }

    public static List<String> names(List<SettingKey> keys) {
        return keys.stream().map(SettingKey::name).toList();
    }

    /** A number as a study writes it. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public String name() {
        return id.substring(id.lastIndexOf('.') + 1);
    }

    public Message help() {
        return Message.of("help." + id);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public boolean hasRange() {
        return Double.isFinite(least);
    }

    public SettingKey within(double low, double high) {
        return new SettingKey(id, type, low, high, choices, fallback, traits, keys, methods);
    }

    /** With a lower top to its range, which the default does not pass either. */
    public SettingKey upTo(int top) {
        SettingKey narrowed = within(least, Math.min(most, top));
        return fallback.isEmpty()
                ? narrowed
                : narrowed.orElse(Math.max(least, Math.min(top, Double.parseDouble(fallback))));
    }

    public SettingKey orElse(String value) {
        return new SettingKey(id, type, least, most, choices, value, traits, keys, methods);
    }

    public SettingKey orElse(double value) {
        return orElse(plain(value));
    }

    public SettingKey orElse(boolean value) {
        return orElse(String.valueOf(value));
    }

    public SettingKey required() {
        return with(Trait.REQUIRED);
    }

    public SettingKey list() {
        return with(Trait.LIST);
    }

    public SettingKey orTable() {
        return with(Trait.OR_TABLE);
    }

    public SettingKey orWord() {
        return with(Trait.OR_WORD);
    }

    private SettingKey with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new SettingKey(id, type, least, most, choices, fallback, Set.copyOf(more), keys, methods);
    }

    private SettingKey holding(List<String> words, List<SettingKey> inner, List<SettingKey> named) {
        return new SettingKey(
                id, type, least, most, List.copyOf(words), fallback, traits, List.copyOf(inner), List.copyOf(named));
    }
}
