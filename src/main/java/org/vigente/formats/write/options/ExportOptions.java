package org.vigente.formats.write.options;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Regions;
import org.vigente.publication.rounding.WholePersons;

/**
 * How to print a table.
 *
 * @param wholePersons whether counts of people are rounded to whole numbers
 * @param study the study's name, for the formats that print it
 * @param version the version's number, likewise; 0 for a result that is no version
 * @param parents the place above each place, which whole persons must add up to; the total where none is given
 */
public record ExportOptions(
        Format format, boolean wholePersons, String study, long version, Map<String, String> parents) {
    public ExportOptions {
        wholePersons |= format == Format.PUBLICATION;
        parents = Map.copyOf(parents);
    }

    public ExportOptions(Format format, boolean wholePersons, String study, long version) {
        this(format, wholePersons, study, version, Map.of());
    }

    /** These options for a study's geography. */
    public ExportOptions within(Regions regions) {
        Map<String, String> above = new HashMap<>();
        for (int place = 0; place < regions.places(); place++) {
            if (regions.parent(place) != Regions.NO_PLACE) {
                above.put(regions.name(place), regions.name(regions.parent(place)));
            }
        }
        for (int area : regions.areas()) {
            above.putIfAbsent(regions.name(area), WholePersons.CROSSING);
        }
        return new ExportOptions(format, wholePersons, study, version, above);
    }

    public enum Format {
        CSV("text/csv; charset=utf-8", "csv"),
        JSON("application/json", "json"),
        SDMX("application/vnd.sdmx.data+csv; version=2.0.0", "sdmx.csv"),
        SDMX_ML("application/vnd.sdmx.structurespecificdata+xml; version=2.1", "sdmx.xml"),
        SDMX_STRUCTURE("application/vnd.sdmx.structure+xml; version=2.1", "dsd.xml"),
        XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx"),
        /** The population in the offices' layout. */
        PUBLICATION(XLSX.mediaType, "publication.xlsx");

        private final String mediaType;
        private final String extension;

        Format(String mediaType, String extension) {
            this.mediaType = mediaType;
            this.extension = extension;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Refuses a table that cannot take this format. */
        public void require(ResultTable table) {
            if (this == PUBLICATION && table != ResultTable.POPULATION) {
                throw BadInputException.of("export.publication-of-population", table.label());
            }
        }

        public String mediaType() {
            return mediaType;
        }

        public String extension() {
            return extension;
        }

        public static Format of(String label) {
            for (Format format : values()) {
                if (format.label().equalsIgnoreCase(label)) {
                    return format;
                }
            }
            throw BadInputException.of(
                    "export.unknown-format",
                    label,
                    Arrays.stream(values()).map(Format::label).toList());
        }
    }
}
