package org.vigente.engine.stage.calibration.national;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.study.AgeGroups;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/** A {@link YearlySeries} for each of some boxes of place, sex and age. */
public final class GroupedSeries {
    private final Study study;
    private final Map<Box, YearlySeries> series = new LinkedHashMap<>();

    public record Box(int place, int sex, int fromAge, int toAge) {}

    public GroupedSeries(Study study) {
        this.study = study;
    }

    /** From a table whose columns {@code year}, {@code region}, {@code sex} and {@code age} are all optional. */
    public static GroupedSeries read(
            Study study, DataTable table, String column, double least, double most, Message fix) {
        if (table.require(column).size() == 0) {
            throw BadInputException.of("stage.no-rows", table.file());
        }
        var schedule = new GroupedSeries(study);
        var ages = new AgeGroups(table);
        for (int row = 0; row < table.size(); row++) {
            double value = table.number(row, column);
            if (value < least || value > most) {
                throw table.invalid(row, column, fix);
            }
            var box = new Box(
                    study.regions().place(table, row, "region"),
                    AgeGroups.sex(table, row),
                    ages.isStated(row) ? ages.age(row) : 0,
                    ages.isStated(row) ? ages.end(row, true) : Cell.MAX_AGE + 1);
            if (!schedule.put(box, table.has("year") ? table.integer(row, "year") : 0, value)) {
                throw table.invalid(row, column, Message.of("stage.repeated-row"));
            }
        }
        return schedule;
    }

    /** Everyone from an age on. */
    public Box from(int age) {
        return new Box(study.regions().total(), Group.BOTH_SEXES, age, study.ages());
    }

    public boolean put(Box box, int year, double value) {
        return series.computeIfAbsent(box, added -> new YearlySeries()).put(year, value);
    }

    public Map<Box, Double> at(int year) {
        Map<Box, Double> values = new LinkedHashMap<>();
        series.forEach((box, own) -> values.put(box, own.at(year)));
        return values;
    }

    /** A year's figure in each cell, 0 where no box has one. A narrower box overrides a wider. */
    public Grid grid(int year) {
        Regions regions = study.regions();
        var grid = new Grid(regions.count(), study.ages());
        Comparator<Box> narrowness = Comparator.<Box>comparingInt(box -> -regions.members(box.place()).length)
                .thenComparingInt(Box::sex)
                .thenComparingInt(box -> box.fromAge() - box.toAge());
        at(year).entrySet().stream()
                .sorted(Map.Entry.comparingByKey(narrowness))
                .forEach(entry -> {
                    Box box = entry.getKey();
                    new Group(
                                    regions.members(box.place()),
                                    box.sex(),
                                    box.fromAge(),
                                    Math.min(study.ages(), box.toAge()),
                                    0)
                            .forEachCell(grid, i -> grid.values()[i] = entry.getValue());
                });
        return grid;
    }
}
