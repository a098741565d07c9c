package org.vigente.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Import;
import org.vigente.engine.observation.ImportHistory;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.observation.Snapshot;
import org.vigente.engine.observation.Tally;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Warning;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;

/** Runs studies from files, and reads figures out of their results. */
public final class Studies {
    private Studies() {}

    public static Path write(Path directory, String name, CharSequence content) {
        try {
            return Files.writeString(directory.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static LoadedStudy load(Path directory, String yaml) {
        return read(write(directory, "study.yaml", yaml));
    }

    public static Result project(Path directory, String yaml) {
        LoadedStudy loaded = load(directory, yaml);
        return revise(new Engine(), loaded, loaded.snapshot()).result();
    }

    public static Outcome.Computed revise(Engine engine, LoadedStudy loaded, Snapshot snapshot) {
        Outcome outcome = engine.revise(Engine.validate(loaded.definition()), snapshot);
        if (outcome instanceof Outcome.Computed computed) {
            return computed;
        }
        throw new AssertionError("The study was not computed: " + outcome);
    }

    /** The study's snapshot after some events have reached one of its sources. */
    public static Snapshot withEvents(LoadedStudy loaded, String source, Kind kind, Tally events) {
        List<Import> imports = loaded.imports().stream()
                .filter(entry -> entry.source().equals(source))
                .map(entry -> entry.counted().table())
                .filter(table -> table.kind() == kind)
                .toList();
        return loaded.snapshot().with(new ImportHistory(kind, imports).counts(source, events.blocks(), List.of()));
    }

    public static Tally one(Cell.Builder cell) {
        return new Tally().add(cell.build(), Kind.BIRTHS.unit());
    }

    /** The sum of a figure over the rows that match, given as dimension and label in turn. */
    public static double sum(Result result, ResultTable table, String figure, Object... where) {
        Map<String, Set<String>> filter = new LinkedHashMap<>();
        for (int i = 0; i < where.length; i += 2) {
            filter.put(where[i].toString(), Set.of(where[i + 1].toString()));
        }
        int column = table.figures().indexOf(figure);
        var sum = new double[1];
        for (ResultBlock block : result.blocks(table)) {
            block.forEachRow(filter, (labels, row) -> sum[0] += block.figure(column, row));
        }
        return sum[0];
    }

    public static double people(Result result, String region, int year, String sex, int age) {
        return sum(
                result, ResultTable.POPULATION, "population", "region", region, "year", year, "sex", sex, "age", age);
    }

    /** One of the whole country's indicators in the main scenario. */
    public static double indicator(Result result, String name, int year) {
        return sum(
                result,
                ResultTable.INDICATORS,
                "value",
                "scenario",
                "main",
                "region",
                "total",
                "year",
                year,
                "indicator",
                name);
    }

    /** A figure of every row, keyed by its labels but the status, joined with slashes. */
    public static Map<String, Double> cells(Result result, ResultTable table, String figure) {
        Map<String, Double> cells = new TreeMap<>();
        int column = table.figures().indexOf(figure);
        int keys = table.dimensions().size() - (table.dimensions().contains("status") ? 1 : 0);
        for (ResultBlock block : result.blocks(table)) {
            block.forEachRow(Map.of(), (labels, row) -> {
                String key = String.join("/", List.of(labels).subList(0, keys));
                if (cells.put(key, block.figure(column, row)) != null) {
                    throw new AssertionError(table.label() + " has two rows for " + key);
                }
            });
        }
        return cells;
    }

    /** The status of the rows of a year, and of one component where the table has them. */
    public static String status(Result result, ResultTable table, int year, String... component) {
        return result.blocks(table).stream()
                .filter(block -> block.labels("year").contains(String.valueOf(year)))
                .filter(block ->
                        component.length == 0 || block.labels("component").contains(component[0]))
                .map(block -> block.labels("status").get(0))
                .findFirst()
                .orElse("absent");
    }

    public static List<String> warningCodes(Result result) {
        return result.warnings().stream().map(Warning::code).toList();
    }

    public static LoadedStudy read(Path yaml) {
        return StudyFiles.read(yaml, line -> {});
    }
}
