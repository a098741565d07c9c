package org.vigente.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.vigente.engine.core.Encoder;

/** Damages sound inputs at random. A parser must give a result or its own refusal, in bounded time and memory. */
public final class Fuzz {
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final int TIMES = Integer.getInteger("fuzz.times", 1);
    private static final long MOST_ALLOCATED = 256L << 20;
    private static final Pattern WORD = Pattern.compile("[\\w.-]+");
    private static final List<String> ODD_TEXTS = Stream.concat(
                    Arrays.stream(
                            ("|0|-1|-0|1|5|13|131|0000|9999|99999|2147483647|2147483648|-2147483648|9223372036854775807"
                                            + "|99999999999999999999|1e999999999|1e-999999999|1e308|0.0000001|NaN|Infinity|1,5|0x10"
                                            + "|2020-02-30|2020-13|0000-01-01|9999-12-31|+999999999-12-31|2020-2019|5-0|85+|null|true"
                                            + "|unknown|total|open|[]|{}|[[1]]|{a: 1}|\"|\"\"|'|\\|\\u0000|\\ud800|\0|\t|\n|\r|,|;|:"
                                            + "|%s|*a|&a|<<|!!binary|ñ|٣|\uFEFF|\uD83D\uDE00")
                                    .split("\\|")),
                    Stream.of("[".repeat(3000), "9".repeat(400), "a ".repeat(2000)))
            .toList();
    private static final long[] ODD_NUMBERS = {
        -1, 0, 1, 2, 3, 4, 131, 1 << 20, Integer.MAX_VALUE, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE
    };

    private final Random random = new Random(SEED);
    private final boolean text;
    private final Set<Class<?>> refusals;

    /** Reads an input, and uses what it has read. */
    public interface Parser {
        void parse(byte[] input) throws IOException;
    }

    private Fuzz(boolean text, Class<?>... refusals) {
        this.text = text;
        this.refusals = Set.of(refusals);
    }

    /** Only these very classes are refusals: a NumberFormatException is no IllegalArgumentException here. */
    public static Fuzz ofText(Class<?>... refusals) {
        return new Fuzz(true, refusals);
    }

    public static Fuzz ofBytes(Class<?>... refusals) {
        return new Fuzz(false, refusals);
    }

    public void run(int rounds, List<byte[]> sound, Parser parser) throws IOException {
        for (byte[] input : sound) {
            parser.parse(input);
        }
        Map<String, String> defects = new TreeMap<>();
        Assertions.assertTimeoutPreemptively(RunningServer.PATIENCE.multipliedBy(TIMES), () -> {
            for (int round = 0; round < rounds * TIMES; round++) {
                byte[] input = sound.get(round % sound.size());
                do {
                    input = text && random.nextInt(4) > 0 ? reword(input) : damage(input);
                } while (random.nextInt(3) == 0);
                attempt(parser, input, defects);
            }
        });
        assertThat(defects).as("defects, with seed %s", SEED).isEmpty();
    }

    private void attempt(Parser parser, byte[] input, Map<String, String> defects) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        try {
            parser.parse(input);
        } catch (IOException | RuntimeException | VirtualMachineError | AssertionError failure) {
            if (!refusals.contains(failure.getClass()) || failure.getMessage() == null) {
                List<StackTraceElement> where = Arrays.stream(failure.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("org.vigente"))
                        .limit(2)
                        .toList();
                defects.putIfAbsent("\n" + failure.getClass() + " at " + where, failure.getMessage() + shown(input));
            }
        }
        if (threads.getCurrentThreadAllocatedBytes() - before > MOST_ALLOCATED) {
            defects.putIfAbsent("\nrunaway memory", shown(input));
        }
    }

    private String shown(byte[] input) {
        byte[] head = Arrays.copyOf(input, Math.min(input.length, text ? 1500 : 100));
        return ", from:\n"
                + (text
                        ? new String(head, StandardCharsets.UTF_8)
                        : HexFormat.of().formatHex(head));
    }

    /** Swaps a word or a number for an odd one, or for another of the same text. */
    private byte[] reword(byte[] input) {
        List<MatchResult> words = WORD.matcher(new String(input, StandardCharsets.ISO_8859_1))
                .results()
                .toList();
        if (words.isEmpty()) {
            return damage(input);
        }
        MatchResult word = any(words);
        String other = random.nextInt(5) == 0 ? any(words).group() : any(ODD_TEXTS);
        return splice(input, word.start(), word.end(), other.getBytes(StandardCharsets.UTF_8));
    }

    private byte[] damage(byte[] input) {
        // Half of the damage goes to the start, where the headings and the sizes are.
        int from = random.nextInt(1 + (random.nextBoolean() ? input.length : Math.min(input.length, 100)));
        int next = Math.min(input.length, from + 1);
        int to = Math.min(input.length, from + random.nextInt(40));
        return switch (random.nextInt(8)) {
            case 0 -> Arrays.copyOf(input, from);
            case 1 -> splice(input, from, to, new byte[0]);
            case 2 -> splice(input, from, from, Arrays.copyOfRange(input, from, to));
            case 3, 4 -> splice(input, from, next, new byte[] {(byte) random.nextInt(256)});
            default ->
                splice(
                        input,
                        from,
                        next,
                        new Encoder()
                                .integer(ODD_NUMBERS[random.nextInt(ODD_NUMBERS.length)])
                                .toBytes());
        };
    }

    private static byte[] splice(byte[] input, int from, int to, byte[] instead) {
        var out = new ByteArrayOutputStream();
        out.write(input, 0, from);
        out.writeBytes(instead);
        out.write(input, to, input.length - to);
        return out.toByteArray();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
