package org.vigente.engine.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts messages into words, from the files under {@code messages/}, whose patterns are those of {@link
 * java.util.Formatter}. The alternate form, {@code %#s}, puts a code such as {@code tfr} into words too, if the file {@code
 * codes} has any for it. No result may depend on this class.
 */
public enum Language {
    ENGLISH("en", "", '.', "uuuu-MM-dd", "uuuu-MM"),
    SPANISH("es", "_es", ',', "dd/MM/uuuu", "MM/uuuu");

    /** A placeholder: its position if it states one, its flags and width, and its conversion. */
    static final Pattern PLACEHOLDER = Pattern.compile("%(?:(\\d+)\\$)?([-+ 0,#]*\\d*(?:\\.\\d+)?)([sdfegn%])");

    private static final Pattern AREA = Pattern.compile("[a-z-]+(?=\\.)");
    private static final Map<String, Properties> FILES = new ConcurrentHashMap<>();

    private final String tag;
    private final String suffix;
    private final char decimalMark;
    private final DateTimeFormatter days;
    private final DateTimeFormatter months;

    Language(String tag, String suffix, char decimalMark, String days, String months) {
        this.tag = tag;
        this.suffix = suffix;
        this.decimalMark = decimalMark;
        this.days = DateTimeFormatter.ofPattern(days, Locale.ROOT);
        this.months = DateTimeFormatter.ofPattern(months, Locale.ROOT);
    }

    /** The language of a tag such as {@code es}, {@code es-UY} or {@code es_UY.UTF-8}, if it is one of ours. */
    public static Optional<Language> tagged(String tag) {
        String first = tag.strip().toLowerCase(Locale.ROOT).replaceFirst("[^a-z].*", "");
        return List.of(values()).stream().filter(one -> one.tag.equals(first)).findFirst();
    }

    /** The best language for an {@code Accept-Language} header; English if it is absent or names none of ours. */
    public static Language accepted(@Nullable String header) {
        try {
            return Locale.LanguageRange.parse(header == null ? "*" : header).stream()
                    .filter(range -> range.getWeight() > 0)
                    .flatMap(range -> tagged(range.getRange()).stream())
                    .findFirst()
                    .orElse(ENGLISH);
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return ENGLISH;
        }
    }

    public String tag() {
        return tag;
    }

    /** The locale of this language's numbers, whatever the machine's is. */
    public Locale locale() {
        return Locale.forLanguageTag(tag);
    }

    public String word(String key, Object... arguments) {
        return word(Message.of(key, arguments));
    }

    /** Never fails: a key that has no wording, as one of a later release, is shown with its arguments. */
    public String word(Worded worded) {
        Message message = worded.message();
        List<Object> arguments = message.arguments();
        if (message.key().equals(Message.JOINED)
                && arguments.size() == 2
                && arguments.get(1) instanceof List<?> parts) {
            return parts.stream().map(this::text).collect(Collectors.joining(text(arguments.get(0))));
        }
        String pattern = pattern(message.key());
        if (pattern == null) {
            return message.key() + " (" + text(arguments) + ")";
        }
        var next = new int[1];
        return PLACEHOLDER.matcher(pattern).replaceAll(found -> {
            String conversion = found.group(3);
            if (conversion.equals("%") || conversion.equals("n")) {
                return conversion.equals("%") ? "%" : "\n";
            }
            int index = found.group(1) == null ? next[0]++ : Integer.parseInt(found.group(1)) - 1;
            return Matcher.quoteReplacement(
                    index < arguments.size() ? print(arguments.get(index), found.group(2), conversion) : "?");
        });
    }

    private String print(Object argument, String flags, String conversion) {
        if (flags.equals("#") && argument instanceof String code) {
            return Objects.requireNonNullElse(pattern("codes." + code), code);
        }
        if (conversion.equals("s") || !(argument instanceof Number number)) {
            return text(argument);
        }
        Object value;
        if (conversion.equals("d")) {
            value = number instanceof Long ? number.longValue() : Math.round(number.doubleValue());
        } else {
            value = number instanceof Long ? Double.valueOf(number.doubleValue()) : number;
        }
        return String.format(locale(), "%" + flags + conversion, value);
    }

    private String text(Object argument) {
        if (argument instanceof Message inner) {
            return word(inner);
        }
        if (argument instanceof List<?> items) {
            return items.stream().map(this::text).collect(Collectors.joining(", "));
        }
        if (argument instanceof LocalDate day) {
            return days.format(day);
        }
        if (argument instanceof YearMonth month) {
            return months.format(month);
        }
        if (argument instanceof BigDecimal decimal) {
            return decimal.toPlainString().replace('.', decimalMark);
        }
        return argument instanceof Double ? argument.toString().replace('.', decimalMark) : argument.toString();
    }

    private @Nullable String pattern(String key) {
        Matcher area = AREA.matcher(key);
        return area.lookingAt()
                ? FILES.computeIfAbsent(area.group() + suffix, Language::load).getProperty(key)
                : null;
    }

    private static Properties load(String name) {
        var patterns = new Properties();
        try (InputStream in = Language.class.getResourceAsStream("/messages/" + name + ".properties")) {
            if (in != null) {
                patterns.load(new InputStreamReader(in, StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return patterns;
    }
}
