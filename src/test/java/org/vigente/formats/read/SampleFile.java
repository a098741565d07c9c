package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.counts.CountedTable;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ObservationTables;
import org.vigente.formats.read.counts.ReadOptions;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.notes.Doubt;

/** Small files written for a test, and what is read from them as text. */
public final class SampleFile {
    private SampleFile() {}

    public static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ReadOptions mapped(String yaml) {
        return ReadOptions.DEFAULT.withMapping(Mapping.parse("mapping.yaml", yaml));
    }

    public static ReadOptions shipped(String mapping) {
        return ReadOptions.DEFAULT.withMapping(Mapping.shipped(mapping));
    }

    public static DataTable table(Path file, String name, ReadOptions options) {
        return DataTables.read(file, name, options, doubt -> {});
    }

    public static CountedTable count(Path file, Kind kind, ReadOptions options) {
        return ObservationTables.count(file, "f", kind, false, false, options);
    }

    /** Each cell that holds something, as "2019 Salto female 15/5 = 3", with what was not collected left out. */
    public static List<String> cells(CountedTable counted) {
        List<String> cells = new ArrayList<>();
        long unit = counted.table().kind().unit();
        counted.table()
                .blocks()
                .forEach(block -> block.forEach((cell, amount) -> {
                    String text = String.join(
                            " ",
                            cell.period().toString(),
                            cell.registered() == Cell.NOT_COLLECTED
                                    ? ""
                                    : "reg:" + (cell.registered() < 0 ? "?" : Period.yearMonth(cell.registered())),
                            cell.origin().isEmpty() ? "" : cell.origin() + " >",
                            cell.region(),
                            cell.sex() == Cell.NOT_COLLECTED
                                    ? ""
                                    : cell.sex() < 0
                                            ? "sex:?"
                                            : Sex.at(cell.sex()).label(),
                            cell.age() == Cell.NOT_COLLECTED
                                    ? ""
                                    : cell.age() < 0
                                            ? "age:?"
                                            : cell.age()
                                                    + (cell.ageSpan() == 1
                                                            ? ""
                                                            : cell.ageSpan() == Cell.OPEN ? "+" : "/" + cell.ageSpan()),
                            cell.birthYear() < 0 ? "" : "born:" + cell.birthYear(),
                            cell.measure(),
                            "=",
                            amount % unit == 0
                                    ? Long.toString(amount / unit)
                                    : Double.toString((double) amount / unit));
                    cells.add(text.replaceAll(" +", " "));
                }));
        return cells;
    }

    public static List<String> rows(DataTable table, String... columns) {
        return IntStream.range(0, table.size())
                .mapToObj(row -> List.of(columns).stream()
                        .map(column -> table.text(row, column))
                        .collect(Collectors.joining(",")))
                .toList();
    }

    public static List<String> english(List<Message> messages) {
        return messages.stream().map(Language.ENGLISH::word).toList();
    }

    /** The refusal that some reading must end in, as the command line words it. */
    public static String refusal(ThrowingCallable reading) {
        return Language.ENGLISH.word(
                Doubt.of(catchThrowableOfType(BadInputException.class, reading)).withOptions());
    }
}
