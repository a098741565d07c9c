package org.vigente.cli.server;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.vigente.cli.inputs.TableEvents;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ObservationTables.CountedRow;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.messaging.EventType;

/**
 * Synthetic births and deaths, one event each, for the two years after the demo's tables. Births fall and deaths rise,
 * so the projection has something to learn. Registration is late, and some records are repeated, amended or retracted.
 */
final class DemoEvents {
    static final YearMonth FIRST_MONTH = YearMonth.of(2022, 1);
    static final YearMonth LAST_MONTH = YearMonth.of(2023, 12);

    private static final double YEARLY_BIRTHS_RATIO = 0.94;
    private static final double YEARLY_DEATHS_RATIO = 1.01;
    private static final double SHARE_OF_BOYS = 1.05 / 2.05;
    private static final double YEARS_IN_OPEN_GROUP = 3;
    private static final double SHARE_VERY_LATE = 0.05;
    private static final double USUAL_DELAY_DAYS = 9;
    private static final double LONG_DELAY_DAYS = 120;
    private static final double SHARE_REPEATED = 0.02;
    private static final double SHARE_AMENDED = 0.01;
    private static final double SHARE_RETRACTED = 0.003;

    private final Random random;
    private final List<DemoEvent> messages = new ArrayList<>();
    private int records;

    /** What a message does to its record. */
    private enum Step {
        REPORT,
        AMEND,
        RETRACT
    }

    private record Case(
            EventType type, int number, LocalDate occurred, LocalDate registered, String region, Sex sex, int age) {}

    private record DemoEvent(LocalDate sent, Step step, Case about) {}

    /** Draws from the tables in the demo's folder. */
    DemoEvents(Path folder, long seed) {
        random = new Random(seed);
        draw(folder.resolve("births.csv"), EventType.BIRTH, YEARLY_BIRTHS_RATIO);
        draw(folder.resolve("deaths.csv"), EventType.DEATH, YEARLY_DEATHS_RATIO);
        messages.sort(Comparator.comparing(DemoEvent::sent));
    }

    /** The events that the registry sends in one month, in order. */
    void forEachIn(YearMonth month, Consumer<ObjectNode> sender) {
        messages.stream()
                .filter(message -> YearMonth.from(message.sent()).equals(month))
                .forEach(message -> sender.accept(event(message)));
    }

    /** Each source's word that the month is complete. */
    static List<ObjectNode> declarations(YearMonth month) {
        List<ObjectNode> declarations = new ArrayList<>();
        for (EventType type : List.of(EventType.BIRTH, EventType.DEATH)) {
            ObjectNode event = TableEvents.envelope("through-" + month, sourceOf(type), EventType.REPORTED_THROUGH);
            event.putObject("data")
                    .put("from", FIRST_MONTH.atDay(1).toString())
                    .put("date", month.atEndOfMonth().toString());
            declarations.add(event);
        }
        return declarations;
    }

    private void draw(Path table, EventType type, double yearlyRatio) {
        List<CountedRow> rows = new ArrayList<>();
        Kind kind = ObservationTables.forEachRow(table, table.toString(), type.kind(), ReadOptions.DEFAULT, rows::add);
        double level = 1;
        for (YearMonth month = FIRST_MONTH; !month.isAfter(LAST_MONTH); month = month.plusMonths(1)) {
            level *= StrictMath.pow(yearlyRatio, 1.0 / 12);
            for (CountedRow row : rows) {
                double expected = level * row.amount() / kind.unit() * month.lengthOfMonth() / month.lengthOfYear();
                // A Poisson process: exponential gaps until the month's exposure is used up.
                for (double used = exponential(1); used < expected; used += exponential(1)) {
                    report(type, month, row.cell());
                }
            }
        }
    }

    private void report(EventType type, YearMonth month, Cell cell) {
        LocalDate occurred = month.atDay(1 + random.nextInt(month.lengthOfMonth()));
        double meanDelay = random.nextDouble() < SHARE_VERY_LATE ? LONG_DELAY_DAYS : USUAL_DELAY_DAYS;
        LocalDate registered = occurred.plusDays((long) exponential(meanDelay));
        Sex drawn = random.nextDouble() < SHARE_OF_BOYS ? Sex.MALE : Sex.FEMALE;
        int age = cell.age()
                + (cell.ageSpan() == Cell.OPEN
                        ? (int) exponential(YEARS_IN_OPEN_GROUP)
                        : random.nextInt(cell.ageSpan()));
        var about = new Case(
                type, ++records, occurred, registered, cell.region(), cell.sex() < 0 ? drawn : Sex.at(cell.sex()), age);
        messages.add(new DemoEvent(registered, Step.REPORT, about));
        LocalDate later = registered.plusDays(1 + random.nextInt(60));
        double fate = random.nextDouble();
        if (fate < SHARE_REPEATED) {
            messages.add(new DemoEvent(later, Step.REPORT, about));
        } else if (fate < SHARE_REPEATED + SHARE_AMENDED) {
            messages.add(new DemoEvent(later, Step.AMEND, about));
        } else if (fate < SHARE_REPEATED + SHARE_AMENDED + SHARE_RETRACTED) {
            messages.add(new DemoEvent(later, Step.RETRACT, about));
        }
    }

    private double exponential(double mean) {
        return -mean * StrictMath.log(1 - random.nextDouble());
    }

    private static ObjectNode event(DemoEvent message) {
        Case about = message.about();
        int revision = message.step() == Step.REPORT ? 1 : 2;
        ObjectNode event = TableEvents.envelope(about.number() + "." + revision, sourceOf(about.type()), about.type());
        ObjectNode data = event.putObject("data")
                .put("record", Integer.toString(about.number()))
                .put("revision", revision);
        if (message.step() == Step.RETRACT) {
            data.put("retracted", true);
        } else {
            data.put("occurred", about.occurred().toString())
                    .put("registered", about.registered().toString())
                    .put("region", about.region())
                    .put("sex", about.sex().label())
                    .put("age", about.age() + (message.step() == Step.AMEND ? 1 : 0));
        }
        return event;
    }

    private static String sourceOf(EventType type) {
        return "demo-" + type.label() + "s";
    }
}
