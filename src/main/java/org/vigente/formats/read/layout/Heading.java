package org.vigente.formats.read.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;

/**
 * What one cell would mean as a header.
 *
 * @param name the column that it names; beside labels, the measure, as in "births_male"
 * @param labels the year, sex, age or month that the figures below it are for
 */
record Heading(String text, HeadingUse role, @Nullable String name, Map<String, String> labels) {
    static final Heading EMPTY = new Heading("", HeadingUse.EMPTY, null, Map.of());

    enum HeadingUse {
        EMPTY,
        NAME,
        LABEL,
        TOTAL,
        /** "Not stated", as the last of a run of labels. */
        UNSTATED,
        /** A number or a date, which no header holds. */
        DATA,
        TEXT
    }

    static Heading of(String cell, Mapping mapping) {
        String text = CellText.shown(cell);
        if (text.isEmpty()) {
            return EMPTY;
        }
        String mapped = mapping.nameOf(text);
        if (mapped != null) {
            Heading compound = Columns.isKnown(mapped) ? null : compound(text, mapped);
            return compound != null ? compound : new Heading(text, HeadingUse.NAME, mapped, Map.of());
        }
        Heading recognised = mapping.namesEveryColumn() ? null : recognise(text);
        boolean data = Character.isDigit(text.charAt(0))
                && text.chars().filter(Character::isLetter).count() < 4;
        return recognised != null
                ? recognised
                : new Heading(
                        text, data || text.matches("-[\\d.,]*") ? HeadingUse.DATA : HeadingUse.TEXT, null, Map.of());
    }

    boolean isBareNumber() {
        return role == HeadingUse.LABEL && NumberSpelling.whole(text) != null;
    }

    boolean namesMeasure() {
        return name != null && Columns.typeOf(name).isMeasure();
    }

    boolean namesDimension() {
        return role == HeadingUse.NAME && !namesMeasure();
    }

    Heading asLabel(String dimension) {
        return new Heading(text, HeadingUse.LABEL, null, Map.of(dimension, text));
    }

    private static @Nullable Heading recognise(String text) {
        String name = Columns.recognise(text);
        if (name != null) {
            return new Heading(text, HeadingUse.NAME, name, Map.of());
        }
        String sex = Labels.sex(text);
        if (Labels.saysUnknown(text) || (Cell.UNKNOWN_TEXT.equals(sex) && text.length() > 2)) {
            return new Heading(text, HeadingUse.UNSTATED, null, Map.of());
        }
        var plain = new Heading(text, HeadingUse.TEXT, null, Map.of());
        if (Labels.year(text) > 0) {
            return plain.asLabel("year");
        }
        if (sex != null && !sex.equals(Labels.BOTH) && !sex.equals(Cell.UNKNOWN_TEXT)) {
            return plain.asLabel("sex");
        }
        if (Labels.month(text) > 0) {
            return plain.asLabel("month");
        }
        if (AgeGroup.parse(text) != null) {
            return plain.asLabel("age");
        }
        Heading compound = compound(text, text);
        if (compound == null && Labels.BOTH.equals(sex)) {
            return new Heading(text, HeadingUse.TOTAL, null, Map.of());
        }
        return compound;
    }

    /** A header made of a sex, a year and a measure, such as "PopMale" or "Hombres 2010". */
    private static @Nullable Heading compound(String text, String meaning) {
        Map<String, String> labels = new LinkedHashMap<>();
        List<String> rest = new ArrayList<>();
        for (String word : Columns.words(meaning)
                .replaceAll("(?<=[a-z]{3})(?=\\d{4})", " ")
                .split(" ", -1)) {
            String sex = word.length() > 2 ? Labels.sex(word) : null;
            if (Labels.year(word) > 0 && !labels.containsKey("year")) {
                labels.put("year", word);
            } else if ((Labels.FEMALE.equals(sex) || Labels.MALE.equals(sex)) && !labels.containsKey("sex")) {
                labels.put("sex", sex);
            } else if (!word.equals(Labels.TOTAL)) {
                rest.add(word);
            }
        }
        String measure = rest.isEmpty() ? null : Columns.recognise(String.join(" ", rest));
        boolean understood =
                rest.isEmpty() || (measure != null && Columns.typeOf(measure).isMeasure());
        return labels.isEmpty() || !understood ? null : new Heading(text, HeadingUse.LABEL, measure, labels);
    }
}
