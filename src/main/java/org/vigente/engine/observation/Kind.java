package org.vigente.engine.observation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Worded;

/** What a source counts. */
public enum Kind implements Worded {
    BIRTHS,
    DEATHS,
    /** Raw passenger movements. */
    CROSSINGS,
    /** International migrants. */
    MIGRATIONS,
    /** Moves between regions. */
    MOVES,
    /** Residence some years before a census. */
    TRANSITIONS,
    /** Observed rates rather than counts. */
    RATES,
    /** Stocks: the people who live in a place on a day. */
    POPULATION;

    private final String label = name().toLowerCase(Locale.ROOT);

    public String label() {
        return label;
    }

    /** As a sentence names it. Where a message means the code that a user writes, pass the {@link #label}. */
    @Override
    public Message message() {
        return Message.of("study.kind." + label());
    }

    /** Amounts are whole multiples of ten to the minus this, so that sums are exact. */
    public int decimals() {
        return this == RATES ? 12 : 6;
    }

    /** The amount that stands for one person, or for a rate of one. */
    public long unit() {
        return this == RATES ? 1_000_000_000_000L : 1_000_000L;
    }

    public static List<String> labels() {
        return Arrays.stream(values()).map(Kind::label).toList();
    }

    public static Kind of(String label) {
        for (Kind kind : values()) {
            if (kind.label().equals(label)) {
                return kind;
            }
        }
        throw BadInputException.of("study.unknown-kind", label, labels());
    }

    /** As stored where there may be no kind: the label, or else the empty text. */
    public static String labelOf(@Nullable Kind kind) {
        return kind == null ? "" : kind.label();
    }

    /** Reads what {@link #labelOf} gave. */
    public static @Nullable Kind ofStored(String label) {
        return label.isEmpty() ? null : of(label);
    }
}
