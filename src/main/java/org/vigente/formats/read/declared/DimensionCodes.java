package org.vigente.formats.read.declared;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.formats.read.cells.DeclaredColumn;
import org.vigente.formats.read.cells.DeclaredColumn.Purpose;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;

/** The codes of one dimension, each with a label that the reader of tables will understand. */
final class DimensionCodes {
    private static final int MOST_CODES = 500_000;

    /** The label of a dimension whose values are different things, which must never be added. */
    private static final String INDICATOR = "indicator";

    private static final Pattern INDICATORS = Pattern.compile(
            "(?i)measure|indic(ator|[_ -].*)?|statistics?|contentscode|agedef|projection|characteristics|estimates");
    private static final Pattern SDMX_AGE = Pattern.compile("Y(?:\\d+(?:[-T]\\d+)?|_OPEN|_(LT|LE|GE|GT)(\\d{1,3}))");
    private static final Map<String, String> SDMX_SEXES =
            Map.of("F", Labels.FEMALE, "M", Labels.MALE, "T", Labels.TOTAL, "_N", "unknown", "_O", "unknown");
    private static final Map<String, String> SPANISH_SEXES = Map.of("M", Labels.FEMALE, "T", Labels.TOTAL);
    private static final Map<String, String> SDMX_UNITS = Map.of(
            "NR", "Number",
            "PER", "Persons",
            "PS", "Persons",
            "THS", "Thousands",
            "THS_PER", "Thousands of persons",
            "MIO_PER", "Millions of persons",
            "PC", "Percent",
            "PT", "Percent",
            "RT", "Rate");

    private final String file;
    private final String header;
    private final String name;
    private final Purpose purpose;
    private final String meaning;
    private final Map<String, String> labels = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> totals = new HashSet<>();
    private boolean indicator;
    private boolean spanishSexes;

    /** @param name the dimension's name in words, or "" */
    DimensionCodes(String file, String header, String name, Purpose purpose) {
        this.file = file;
        this.header = header;
        this.name = name;
        this.purpose = purpose;
        String meant = OfficeWords.column(header);
        meant = meant == null ? OfficeWords.column(name) : meant;
        this.meaning = isPersonal(meant) ? String.valueOf(meant) : "";
        this.indicator = INDICATORS.matcher(header).matches();
    }

    /** What a dimension is for, by the identifiers that SDMX and Eurostat have made usual. */
    static Purpose purposeOf(String id) {
        return switch (Labels.fold(id).replace(" ", "")) {
            case "refarea", "geo" -> Purpose.PLACE;
            case "unit", "unitmeasure" -> Purpose.UNIT;
            case "unitmult" -> Purpose.MULTIPLIER;
            default ->
                OfficeWords.namesTime(id)
                        ? Purpose.TIME
                        : OfficeWords.namesPlaces(id) ? Purpose.PLACE : Purpose.DIMENSION;
        };
    }

    /** Whether an identifier is one that only a dimension has. */
    static boolean namesDimension(String id) {
        return id.equalsIgnoreCase("freq") || INDICATORS.matcher(id).matches() || isPersonal(OfficeWords.column(id));
    }

    private static boolean isPersonal(@Nullable String column) {
        return column != null && column.matches("sex|age|mother_age");
    }

    DeclaredColumn column() {
        String label = !meaning.isEmpty() ? meaning : indicator ? INDICATOR : name;
        return new DeclaredColumn(header, label, purpose, labels, totals);
    }

    void markIndicator() {
        indicator = true;
    }

    void markTotal(String code) {
        if (purpose == Purpose.DIMENSION || purpose == Purpose.PLACE) {
            totals.add(code);
        }
    }

    /** Beside H (hombre) or V (varón), M is mujer, whatever the standard says. Every code comes here before any is added. */
    void foresee(String code) {
        if (meaning.equals("sex") && (code.equals("H") || code.equals("V"))) {
            spanishSexes = true;
        }
    }

    /** Notes a code of SDMX, where the usual ones need no label, and returns it. */
    String addStandard(String code, String label) {
        Map<String, String> usual = spanishSexes
                ? SPANISH_SEXES
                : meaning.equals("sex") ? SDMX_SEXES : purpose == Purpose.UNIT ? SDMX_UNITS : Map.of();
        return add(code, label.isEmpty() ? usual.getOrDefault(code, "") : label);
    }

    /** Notes a code with its label, which may be "", and returns the code. */
    String add(String code, String label) {
        if (purpose == Purpose.ATTRIBUTE || purpose == Purpose.MULTIPLIER || labels.containsKey(code)) {
            return code;
        }
        if (labels.size() == MOST_CODES) {
            throw BadInputException.of("declared.too-many-codes", file, header, MOST_CODES);
        }
        String text = label.isEmpty() ? code : label;
        // Statistics Canada repeats the dimension's name in each of its labels.
        int comma = text.indexOf(", ", header.length());
        text = comma > 0 && Labels.fold(text.substring(0, comma)).equals(Columns.words(header))
                ? text.substring(comma + 2)
                : text;
        boolean personal = !meaning.isEmpty();
        if (code.matches("_T|TOTAL") || (personal && code.equals("_Z")) || OfficeWords.isTotal(text, personal)) {
            markTotal(code);
        }
        text = readable(code, text);
        // Two places of one name must stay two.
        labels.put(
                code,
                personal || purpose == Purpose.UNIT || purpose == Purpose.TIME || used.add(text)
                        ? text
                        : text + " (" + code + ")");
        return code;
    }

    private String readable(String code, String text) {
        if (purpose == Purpose.TIME) {
            return code.matches("\\d{4}([MQKW]\\d\\d?|-[QW]?\\d\\d?)") ? code.replace('K', 'Q') : text;
        }
        if (meaning.equals("sex")) {
            return OfficeWords.sex(text);
        }
        if (meaning.isEmpty()) {
            return OfficeWords.other(text);
        }
        Matcher age = SDMX_AGE.matcher(code);
        if (!age.matches()) {
            return OfficeWords.age(text);
        }
        return "GT".equals(age.group(1))
                ? (Integer.parseInt(age.group(2)) + 1) + "+"
                : "LE".equals(age.group(1)) ? "0-" + age.group(2) : code;
    }
}
