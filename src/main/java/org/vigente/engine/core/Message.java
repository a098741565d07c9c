package org.vigente.engine.core;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Something to tell a user, as a key and its arguments. A {@link Language} puts it into words. Digests cover the key and
 * the arguments alone, so the wording can be mended; a key that a released engine has signed must stay for ever.
 *
 * <p>An argument is a text, a number, a day, a month, another message, or a collection of these, which is printed with
 * commas. Anything else is kept as its text.
 *
 * @param key the name of a file under {@code messages/}, a dot, and a name within it
 */
public record Message(String key, List<Object> arguments) implements Worded {
    static final String JOINED = "core.joined";
    private static final int DEEPEST = 32;

    public Message {
        arguments = kept(arguments);
    }

    public static Message of(String key, Object... arguments) {
        return new Message(key, Arrays.asList(arguments));
    }

    /** The count is the first argument. For a count of one, the key gains {@code .one}. */
    public static Message counted(String key, long count, Object... others) {
        List<Object> arguments = new ArrayList<>(List.of(count));
        arguments.addAll(Arrays.asList(others));
        return new Message(count == 1 ? key + ".one" : key, arguments);
    }

    /** Text that is not ours to translate: a user's, a library's, or what an earlier release signed. */
    public static Message verbatim(String text) {
        return of("core.verbatim", text);
    }

    public static Message joined(String separator, Collection<?> parts) {
        return of(JOINED, separator, parts);
    }

    /** Whole sentences, one after another. */
    public static Message sentences(Message... sentences) {
        return joined(" ", List.of(sentences));
    }

    /** As in "a, b and c". */
    public static Message and(Collection<?> items) {
        return listed("core.and", items);
    }

    /** As in "a, b or c". */
    public static Message or(Collection<?> items) {
        return listed("core.or", items);
    }

    @Override
    public Message message() {
        return this;
    }

    public void encode(Encoder out) {
        out.text(key);
        encode(arguments, out);
    }

    public static Message decode(Decoder in) {
        return new Message(in.text(), arguments(in, 0));
    }

    private static Message listed(String key, Collection<?> items) {
        List<Object> all = kept(items);
        int last = all.size() - 1;
        return last < 1 ? joined("", all) : of(key, all.subList(0, last), all.get(last));
    }

    private static List<Object> kept(Collection<?> arguments) {
        return arguments.stream().map(Message::kept).toList();
    }

    private static Object kept(Object argument) {
        if (argument instanceof Worded worded) {
            return worded.message();
        }
        if (argument instanceof Collection<?> items) {
            return kept(items);
        }
        if (argument instanceof Object[] items) {
            return kept(Arrays.asList(items));
        }
        if (argument instanceof Double || argument instanceof Float) {
            return ((Number) argument).doubleValue();
        }
        if (argument instanceof Long || argument instanceof Integer || argument instanceof Short) {
            return ((Number) argument).longValue();
        }
        if (argument instanceof BigDecimal || argument instanceof LocalDate || argument instanceof YearMonth) {
            return argument;
        }
        return String.valueOf(argument);
    }

    private static void encode(List<?> arguments, Encoder out) {
        out.integer(arguments.size());
        for (Object argument : arguments) {
            if (argument instanceof Long whole) {
                out.integer('w').integer(whole);
            } else if (argument instanceof Double figure) {
                out.integer('f').integer(Double.doubleToLongBits(figure));
            } else if (argument instanceof BigDecimal decimal) {
                out.integer('n').text(decimal.toPlainString());
            } else if (argument instanceof LocalDate day) {
                out.integer('d').integer(day.toEpochDay());
            } else if (argument instanceof YearMonth month) {
                out.integer('m').integer(month.atDay(1).toEpochDay());
            } else if (argument instanceof Message inner) {
                inner.encode(out.integer('k'));
            } else if (argument instanceof List<?> items) {
                encode(items, out.integer('l'));
            } else {
                out.integer('t').text(argument.toString());
            }
        }
    }

    private static List<Object> arguments(Decoder in, int depth) {
        if (depth > DEEPEST) {
            throw new IllegalArgumentException("The stored message nests over " + DEEPEST + " levels");
        }
        List<Object> arguments = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            int type = in.integer();
            arguments.add(
                    switch (type) {
                        case 'w' -> in.longInteger();
                        case 'f' -> Double.longBitsToDouble(in.longInteger());
                        case 'n' -> new BigDecimal(in.text());
                        case 'd' -> day(in);
                        case 'm' -> YearMonth.from(day(in));
                        case 'k' -> new Message(in.text(), arguments(in, depth + 1));
                        case 'l' -> arguments(in, depth + 1);
                        case 't' -> in.text();
                        default -> throw new IllegalArgumentException("No argument has the type " + type);
                    });
        }
        return arguments;
    }

    private static LocalDate day(Decoder in) {
        return LocalDate.ofEpochDay(in.between(LocalDate.MIN.toEpochDay(), LocalDate.MAX.toEpochDay()));
    }
}
