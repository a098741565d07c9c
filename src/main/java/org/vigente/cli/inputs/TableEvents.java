package org.vigente.cli.inputs;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ObservationTables.CountedRow;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.messaging.EventRouting;
import org.vigente.messaging.EventType;

/**
 * A table's rows as events, in order of registration. A row's record is the digest of what it says, with its number
 * among the rows that say the same, so the same rows in any order or in a longer file are the same records.
 */
public final class TableEvents {
    private static final Comparator<CountedRow> ORDER = Comparator.comparing(
                    (CountedRow row) -> Objects.requireNonNullElse(row.registered(), row.occurred()))
            .thenComparing(row -> row.registered() == null)
            .thenComparing(CountedRow::occurred)
            .thenComparing(CountedRow::cell)
            .thenComparingLong(CountedRow::amount);

    private final List<CountedRow> rows;
    private final Kind kind;
    private final EventType type;

    private TableEvents(List<CountedRow> rows, Kind kind, EventType type) {
        this.rows = rows;
        this.kind = kind;
        this.type = type;
    }

    /** Reads the whole table first, so that nothing is sent from one with a bad row. */
    public static TableEvents read(Path file, @Nullable Kind stated, ReadOptions options) {
        List<CountedRow> rows = new ArrayList<>();
        Kind kind = ObservationTables.forEachRow(file, file.toString(), stated, options, rows::add);
        EventType type =
                EventType.counting(kind).orElseThrow(() -> onlyAsTable(file, Message.of("read.send.kind", kind)));
        boolean directed = kind == Kind.CROSSINGS || kind == Kind.MIGRATIONS;
        for (CountedRow row : rows) {
            Cell cell = row.cell();
            if (cell.period().months() > 1
                    && !cell.period().equals(Period.ofYear(cell.period().firstYear()))) {
                boolean toJune =
                        cell.period().equals(Period.ofYearToJune(cell.period().lastYear()));
                throw onlyAsTable(file, Message.of(toJune ? "read.send.to-june" : "read.send.periods"));
            }
            if (cell.measure().equals(Cell.NET) || (!directed && !cell.measure().isEmpty())) {
                throw onlyAsTable(file, Message.of("read.send.balances"));
            }
        }
        rows.removeIf(row -> row.amount() == 0);
        rows.sort(ORDER);
        return new TableEvents(rows, kind, type);
    }

    void forEach(String source, Consumer<ProducerRecord<byte[], byte[]>> sender) {
        int occurrence = 0;
        for (int i = 0; i < rows.size(); i++) {
            CountedRow row = rows.get(i);
            occurrence = i > 0 && ORDER.compare(rows.get(i - 1), row) == 0 ? occurrence + 1 : 1;
            String record = digestOf(row) + "-" + occurrence;
            ObjectNode event = envelope(record, source, type);
            describe(row, event.putObject("data"));
            sender.accept(EventRouting.route(
                    type.topic(), source, record, event.toString().getBytes(StandardCharsets.UTF_8)));
        }
    }

    public static ObjectNode envelope(String id, String source, EventType type) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("specversion", "1.0")
                .put("id", id)
                .put("source", source)
                .put("type", type.type());
    }

    private String digestOf(CountedRow row) {
        var content = new Encoder().text(kind.label()).text(row.occurred());
        row.cell().writeTo(content.text(Objects.requireNonNullElse(row.registered(), "")));
        return content.integer(row.amount()).toDigest().hex().substring(0, 32);
    }

    private void describe(CountedRow row, ObjectNode data) {
        Cell cell = row.cell();
        data.put("occurred", row.occurred());
        if (cell.registered() != Cell.NOT_COLLECTED) {
            data.put("registered", row.registered());
        }
        putText(data, kind == Kind.MOVES ? "destination" : "region", cell.region());
        putText(data, "origin", cell.origin());
        if (cell.sex() != Cell.NOT_COLLECTED) {
            data.put(
                    "sex",
                    cell.sex() == Cell.UNKNOWN ? null : Sex.at(cell.sex()).label());
        }
        putNumber(data, "age", cell.age());
        if (cell.ageSpan() == Cell.OPEN) {
            data.put("ageSpan", "open");
        } else if (cell.ageSpan() > 1) {
            data.put("ageSpan", cell.ageSpan());
        }
        putNumber(data, "birthYear", cell.birthYear());
        putText(data, "direction", cell.measure());
        putText(data, "citizen", cell.citizen());
        putText(data, "post", cell.post());
        if (row.amount() != kind.unit()) {
            BigDecimal count = BigDecimal.valueOf(row.amount(), kind.decimals()).stripTrailingZeros();
            data.put("count", count.setScale(Math.max(0, count.scale())));
        }
    }

    private static void putText(ObjectNode data, String field, String text) {
        if (!text.equals(Cell.NO_TEXT)) {
            data.put(field, text);
        }
    }

    private static void putNumber(ObjectNode data, String field, int value) {
        if (value == Cell.UNKNOWN) {
            data.putNull(field);
        } else if (value != Cell.NOT_COLLECTED) {
            data.put(field, value);
        }
    }

    private static BadInputException onlyAsTable(Path file, Message what) {
        return BadInputException.of("read.send.only-as-table", file, what);
    }
}
