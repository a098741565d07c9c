package org.vigente.messaging;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Decoder;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;

/** All that is kept of a record's content. */
public sealed interface Fact {
    /** An amount, in millionths, in a cell. */
    record Count(Cell cell, long amount) implements Fact {}

    /**
     * A source's word that all it registered between two days, both included, has been sent.
     *
     * @param kind the one kind that it speaks for, or null for every kind of the source
     * @param from {@link #BEGINNING} when no start was stated
     */
    record ReportedThrough(@Nullable Kind kind, LocalDate from, LocalDate through) implements Fact {
        /** The first day of month 0. */
        public static final LocalDate BEGINNING = LocalDate.of(0, 1, 1);

        /** The runs of whole months that these spans cover between them, so that weekly ones add up to months. */
        public static List<Period> wholeMonths(List<ReportedThrough> spans) {
            List<ReportedThrough> sorted = spans.stream()
                    .sorted(Comparator.comparing(ReportedThrough::from))
                    .toList();
            List<Period> runs = new ArrayList<>();
            int next = 0;
            while (next < sorted.size()) {
                LocalDate start = sorted.get(next).from;
                LocalDate end = start;
                while (next < sorted.size() && !sorted.get(next).from.isAfter(end)) {
                    LocalDate after = sorted.get(next++).through.plusDays(1);
                    end = after.isAfter(end) ? after : end;
                }
                int first = Period.monthNumber(start) + (start.getDayOfMonth() == 1 ? 0 : 1);
                if (Period.monthNumber(end) > first) {
                    runs.add(new Period(first, Period.monthNumber(end) - first));
                }
            }
            return runs;
        }
    }

    static void write(@Nullable Fact fact, Encoder out) {
        if (fact instanceof Count count) {
            int day = count.cell().registeredDay();
            count.cell().writeTo(out.integer(day == Cell.NO_DAY ? 1 : 3));
            if (day != Cell.NO_DAY) {
                out.integer(day);
            }
            out.integer(count.amount());
        } else if (fact instanceof ReportedThrough span) {
            out.integer(2).text(Kind.labelOf(span.kind()));
            out.integer(span.from().toEpochDay()).integer(span.through().toEpochDay());
        } else {
            out.integer(0);
        }
    }

    private static LocalDate day(Decoder in) {
        return LocalDate.ofEpochDay(in.between(LocalDate.MIN.toEpochDay(), LocalDate.MAX.toEpochDay()));
    }

    static @Nullable Fact read(Decoder in) {
        int form = in.integer();
        return switch (form) {
            case 0 -> null;
            case 1 -> new Count(Cell.readFrom(in), in.longInteger());
            case 2 -> new ReportedThrough(Kind.ofStored(in.text()), day(in), day(in));
            case 3 -> new Count(Cell.readFrom(in).onDay(in.integer()), in.longInteger());
            default -> throw new IllegalArgumentException("No fact has the form " + form);
        };
    }
}
