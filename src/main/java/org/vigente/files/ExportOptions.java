package org.vigente.files;

import java.util.Arrays;
import java.util.Locale;
import org.vigente.observation.BadInputException;

/**
 * How to print a table.
 *
 * @param wholePersons whether counts of people are rounded to whole numbers
 * @param study the study's name, for the formats that print it
 * @param version the version's number, likewise; 0 for a result that is no version
 */
public record ExportOptions(Format format, boolean wholePersons, String study, long version) {
    public static final ExportOptions CSV = new ExportOptions(Format.CSV, false, "", 0);
    public static final ExportOptions JSON = new ExportOptions(Format.JSON, false, "", 0);

    public enum Format {
        CSV("text/csv; charset=utf-8", "csv"),
        JSON("application/json", "json");

        private final String mediaType;
        private final String extension;

        Format(String mediaType, String extension) {
            this.mediaType = mediaType;
            this.extension = extension;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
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
            throw new BadInputException("'%s' is not a format. Use one of: %s."
                    .formatted(
                            label,
                            String.join(
                                    ", ",
                                    Arrays.stream(values()).map(Format::label).toList())));
        }
    }
}
