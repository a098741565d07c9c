package org.vigente.engine.method.moves;

import java.util.Arrays;
import java.util.Optional;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.AgeGroups;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;

/** A study's table of one figure for each region and sex: in one column, or in the columns female and male. */
final class RegionFigures {
    private RegionFigures() {}

    /** By region and sex. A row for a wider place, such as the total, serves its regions that have none. */
    static Optional<double[][]> read(Options options, SettingKey key, String column, double most, Regions regions) {
        if (!options.has(key)) {
            return Optional.empty();
        }
        DataTable table = options.table(key);
        // Columns named for the sexes arrive as one column of counts.
        String from = !table.has(column) && table.has("count") ? "count" : column;
        var stated = new double[regions.places()][Sex.COUNT];
        Arrays.stream(stated).forEach(bySex -> Arrays.fill(bySex, Double.NaN));
        for (int row = 0; row < table.size(); row++) {
            int place = place(table, row, regions);
            int only = AgeGroups.sex(table, row);
            for (Sex sex : Sex.values()) {
                if (only == Group.BOTH_SEXES || only == sex.ordinal()) {
                    double value = table.number(row, from);
                    if (value < 0 || value > most) {
                        throw table.invalid(row, from, Message.of("method.write-up-to", (long) most));
                    }
                    if (!Double.isNaN(stated[place][sex.ordinal()])) {
                        throw table.invalid(row, from, Message.of("method.same-region-and-sex"));
                    }
                    stated[place][sex.ordinal()] = value;
                }
            }
        }
        var figures = new double[regions.count()][Sex.COUNT];
        for (int region = 0; region < figures.length; region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                int place = region;
                while (place != Regions.NO_PLACE && Double.isNaN(stated[place][sex])) {
                    place = regions.parent(place);
                }
                if (place == Regions.NO_PLACE) {
                    throw BadInputException.of(
                            "method.no-region-figure", table.file(), Sex.at(sex), regions.name(region));
                }
                figures[region][sex] = stated[place][sex];
            }
        }
        return Optional.of(figures);
    }

    /** A table of codes that the study does not know may have the regions' names beside them. */
    private static int place(DataTable table, int row, Regions regions) {
        boolean byName = table.has("name")
                && (!table.has("region") || regions.find(table.text(row, "region")) == Regions.NO_PLACE);
        return regions.place(table, row, byName ? "name" : "region");
    }
}
