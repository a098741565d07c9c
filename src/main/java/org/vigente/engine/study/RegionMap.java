package org.vigente.engine.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.setting.SettingKey;

/**
 * The outlines of a study's regions, for drawing. No figure depends on them. Its table has a row for each feature of
 * the file, with the column {@link #OUTLINE} and a column for each property.
 */
public final class RegionMap {
    /** An SVG path in a plane whose second axis points north. */
    public static final String OUTLINE = "outline";

    public static final SettingKey KEY = SettingKey.table("regions.map");

    private RegionMap() {}

    /** A place, as the tables name it, with its outline. */
    public record PlaceOutline(String region, String outline) {}

    public static Optional<DataTable> tableOf(StudyDefinition definition) {
        return definition.root().entries().get("regions") instanceof Setting.Section section
                        && section.entries().containsKey(KEY.name())
                ? Optional.of(definition.options().section("regions").table(KEY))
                : Optional.empty();
    }

    /** Features go by the property that names the most places, so that a parent's name is not taken for their own. */
    public static List<PlaceOutline> outlines(Study study) {
        DataTable table = tableOf(study.definition()).orElse(null);
        if (table == null) {
            return List.of();
        }
        Map<Integer, StringBuilder> best = Map.of();
        for (String column : table.require(OUTLINE).columns()) {
            Map<Integer, StringBuilder> found = new TreeMap<>();
            for (int row = 0; row < table.size() && !column.equals(OUTLINE); row++) {
                int place = table.isEmpty(row, column)
                        ? Regions.NO_PLACE
                        : study.regions().find(table.text(row, column));
                if (place != Regions.NO_PLACE) {
                    found.computeIfAbsent(place, first -> new StringBuilder()).append(table.text(row, OUTLINE));
                }
            }
            if (found.size() > best.size()) {
                best = found;
            }
        }
        if (best.isEmpty()) {
            throw BadInputException.of(
                    "map.no-region", table.file(), study.regions().name(0));
        }
        return best.entrySet().stream()
                .map(entry -> new PlaceOutline(
                        study.regions().name(entry.getKey()), entry.getValue().toString()))
                .toList();
    }
}
