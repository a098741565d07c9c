package org.vigente.publication;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.study.RegionMap;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;

/**
 * What a version can be asked for.
 *
 * @param places all but the total, in the order of the tables
 * @param tables the names of those that it has, and that the reader may see
 * @param map whether the study has the outlines of its regions
 * @param isPublic whether anybody may read the study's releases
 * @param referenceDay the day of each year that its population refers to, as {@code 06-30}
 */
public record VersionContents(
        List<PlaceLevel> places, List<String> tables, boolean map, boolean isPublic, String referenceDay) {
    private static final List<String> OF_ENGINE_1 = List.of(
            "population",
            "flows",
            "components",
            "monthly",
            "indicators",
            "intervals",
            "fertility_rates",
            "life_tables",
            "closure",
            "origins",
            "calibration");

    /**
     * A place among its peers.
     *
     * @param parent null if it is the total, or for an area
     * @param level 0 for a region, one more than its highest child for a parent, and -1 for an area, such as rural,
     *     that crosses the regions
     */
    public record PlaceLevel(String name, @Nullable String parent, int level) {}

    public static VersionContents of(Study study, String engine, boolean seesAll, boolean isPublic) {
        List<String> tables = Arrays.stream(ResultTable.values())
                .filter(table -> seesAll || table.disclosure() != ResultTable.Disclosure.CLOSED)
                .filter(table -> !engine.equals("1") || OF_ENGINE_1.contains(table.label()))
                .filter(table -> !table.isInAnnex() || isDrawn(table, study.definition()))
                .map(ResultTable::label)
                .toList();
        return new VersionContents(
                places(study.regions()),
                tables,
                RegionMap.tableOf(study.definition()).isPresent(),
                isPublic,
                referenceDay(study));
    }

    private static String referenceDay(Study study) {
        String day = study.definition()
                .options()
                .text("reference-date", study.timeline().baseDate().toString());
        return day.substring(day.length() - "MM-DD".length());
    }

    private static boolean isDrawn(ResultTable table, StudyDefinition definition) {
        return definition.options().has(Uncertainty.KEY)
                && (table != ResultTable.PROBABILITIES
                        || definition.options().section(Uncertainty.KEY).has("events"));
    }

    private static List<PlaceLevel> places(Regions regions) {
        var levels = new int[regions.places()];
        for (int region = 0; region < regions.count(); region++) {
            int level = 1;
            for (int above = regions.parent(region); above != Regions.NO_PLACE; above = regions.parent(above)) {
                levels[above] = Math.max(levels[above], level);
                level = levels[above] + 1;
            }
        }
        return IntStream.range(0, levels.length)
                .filter(place -> place != regions.total())
                .mapToObj(place -> {
                    int parent = regions.parent(place);
                    boolean area = parent == Regions.NO_PLACE;
                    return new PlaceLevel(
                            regions.name(place),
                            area || parent == regions.total() ? null : regions.name(parent),
                            area ? -1 : levels[place]);
                })
                .toList();
    }
}
