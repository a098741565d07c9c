package org.vigente.formats.read.table;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;
import org.vigente.formats.read.spelling.PeriodSpelling;

/** Finds the time, place, sex or age of a table of counts in a column whose header is not one that is known. */
final class ColumnRoles {
    private static final Pattern TIME =
            words("years?|anos?|anio|dates?|fechas?|data|time|tiempo|period\\w*|tid|ar|annee|jahr");
    private static final Pattern BIRTH = words("birth|born|nac\\w*|nasc\\w*|cohorte?|arrival|llegada");
    private static final Pattern OTHER_TIME = words(
            "birth|born|nac\\w*|nasc\\w*|cohorte?|update\\w*|release\\w*|revision|vintage|edition|version|base|corte|arrival|llegada"
                    + "|start|end|from|to|inicio|fin|desde|hasta");
    private static final String PLACES =
            "regi(on|ons|ones|ao|oes)|departamentos?|provinc(ia|e)s?|municip(io|ality|alitie)s?|comunas?"
                    + "|count(y|ies)|distri(ct|to)s?|comunidad(es)?|entidad(es)?|federacao|canton(es)?|parish|kommun\\w*";
    private static final Pattern PLACE = words(PLACES + "|geo|geography|territor\\w+|location|states|estados");
    private static final Pattern NAMED_PLACE = words(PLACES);
    private static final Pattern COUNTRY = Pattern.compile("country( name| or area)?|pais(es)?");
    private static final Pattern OTHER_PLACE =
            words("birth|nac\\w*|nasc\\w*|previous|anterior|type|tipo|size|tamano|level|nivel|grado");
    private static final Pattern AGE = words("ages?|edad(es)?|idade|etari[oa]s?|alder|alter");
    private static final Pattern MOTHER = words("mothers?|madre|mae|matern\\w+");
    private static final Pattern OTHER_PERSON =
            words("fathers?|padre|pai|spouse|conyuge|head|jefe|gestac\\w+|gestation\\w*");
    private static final Map<String, Pattern> PARTS = new TreeMap<>(Map.of(
            "Q",
            words("quarters?|qtr|trimestres?|trim"),
            "S",
            words("semest(er|re)s?|half"),
            "W",
            words("weeks?|semanas?")));

    private final TableUse use;
    private final Set<String> present;

    /**
     * A column's earned name.
     *
     * @param prefix what its bare numbers need before them to be read as quarters, halves or weeks
     */
    record Earned(String name, String prefix) {}

    ColumnRoles(TableUse use, Collection<String> columns) {
        this.use = use;
        this.present = new HashSet<>(columns);
    }

    /** The part that a column plays, if the table has no other for it and all of its values fit. */
    @Nullable
    Earned of(String name, Survey.SurveyedColumn column, boolean filtered) {
        String header = Columns.words(name.replace('_', ' ') + " " + column.origin.header());
        List<String> values = column.distinct.stream()
                .map(CellText::shown)
                .filter(cell -> !Labels.isTotal(cell) && !Labels.isMissing(cell))
                .toList();
        boolean varies = values.size() > 1 && !filtered;
        Earned earned = null;
        if (present.stream().noneMatch(Columns::isTime)
                && (varies || use.events())
                && isTime(header, values, column.type)) {
            earned = new Earned("year", "");
        } else if (varies
                && lacks("sex")
                && !has(OTHER_PERSON, header)
                && values.stream().allMatch(ColumnRoles::isSex)) {
            earned = new Earned("sex", "");
        } else if (varies && lacks("(mother_)?age") && isAge(header, values)) {
            earned = new Earned(has(MOTHER, header) ? "mother_age" : "age", "");
        } else if (varies && lacks("region.*|origin|destination") && isPlace(name, header, values)) {
            earned = new Earned("region", "");
        } else if (use.events() && lacks("event_date|month|year_to_june") && !values.isEmpty()) {
            earned = partOfYear(header, values);
        }
        if (earned != null) {
            present.add(earned.name());
        }
        return earned;
    }

    /** A bare number with the prefix of its part of the year; any other cell as it is. */
    static String numbered(String prefix, String cell) {
        String number = NumberSpelling.whole(cell);
        return number != null ? prefix + number : cell.matches("[IV]+") ? prefix + cell : cell;
    }

    static boolean speaksOfPlace(String header) {
        return has(PLACE, Columns.words(header));
    }

    /** Whether a column of provinces or the like holds only one, by its name. */
    static boolean namesOnePlace(Survey.SurveyedColumn column) {
        String header = Columns.words(column.origin.header());
        return has(NAMED_PLACE, header)
                && !has(OTHER_PLACE, header)
                && column.distinct.size() == 1
                && column.distinct.stream().noneMatch(cell -> Labels.mayBeTotal(cell) || Labels.isMissing(cell));
    }

    /** Whether a column's header or values speak of time. */
    static boolean speaksOfTime(String header, Collection<String> values) {
        return PARTS.values().stream().anyMatch(part -> has(part, header))
                || values.stream()
                        .allMatch(cell -> PeriodSpelling.isPeriod(cell)
                                || Labels.month(cell) > 0
                                || PeriodSpelling.part(cell) != null
                                || (has(TIME, header) && !has(BIRTH, header) && Labels.year(cell) > 0));
    }

    private static boolean isTime(String header, List<String> values, Content type) {
        if (values.isEmpty() || has(OTHER_TIME, header) || has(PLACE, header)) {
            return false;
        }
        boolean named = has(TIME, header);
        // Bare numbers under any other header may be codes.
        boolean plausible = type == Content.OTHER && values.size() > 1;
        return (named || plausible)
                && values.stream()
                        .allMatch(cell -> PeriodSpelling.isPeriod(cell) || Labels.year(cell) > (named ? 0 : 1900))
                && (named || values.stream().allMatch(cell -> Labels.year(cell) <= 2100));
    }

    private static boolean isSex(String cell) {
        return Labels.sex(cell) != null && (cell.length() > 2 || cell.matches("[FMH]"));
    }

    private static boolean isAge(String header, List<String> values) {
        if (has(OTHER_PERSON, header)
                || !values.stream()
                        .allMatch(cell -> AgeGroup.inColumn(cell) != null || cell.equals(AgeGroup.OPEN_ENDED))) {
            return false;
        }
        List<AgeGroup> groups =
                values.stream().map(AgeGroup::inColumn).filter(Objects::nonNull).toList();
        return has(AGE, header)
                || (groups.stream().anyMatch(group -> group.age() == 0)
                        && groups.stream().anyMatch(group -> group.span() == Cell.OPEN && group.age() >= 65));
    }

    private boolean isPlace(String name, String header, List<String> values) {
        // In a table of migration, a country is the other end of the move.
        boolean migration = Stream.concat(present.stream(), use.sought().stream())
                .anyMatch(column -> column.matches(".*migrants|arrivals|departures|net_entries|direction"));
        long named = values.stream()
                .filter(cell -> has(NAMED_PLACE, Labels.fold(cell)))
                .count();
        return !has(OTHER_PLACE, header)
                && (has(PLACE, header)
                        || 4 * named > 3L * values.size()
                        || (!migration && COUNTRY.matcher(Labels.fold(name)).matches()));
    }

    private static @Nullable Earned partOfYear(String header, List<String> values) {
        for (Map.Entry<String, Pattern> part : PARTS.entrySet()) {
            // Weeks that do not start at 1 are more likely those of a pregnancy.
            if (has(part.getValue(), header)
                    && !has(OTHER_PERSON, header)
                    && 2
                                    * values.stream()
                                            .filter(cell ->
                                                    PeriodSpelling.part(numbered(part.getKey() + " ", cell)) != null)
                                            .count()
                            > values.size()
                    && (!part.getKey().equals("W") || values.stream().anyMatch(cell -> cell.matches("0?1")))) {
                return new Earned("month", part.getKey() + " ");
            }
        }
        boolean timely = has(TIME, header) || PARTS.values().stream().anyMatch(part -> has(part, header));
        return !has(OTHER_TIME, header)
                        && !has(OTHER_PERSON, header)
                        && values.stream()
                                .allMatch(cell -> Labels.month(cell) > 0
                                        || PeriodSpelling.withYear(cell) != null
                                        || (PeriodSpelling.part(cell) != null
                                                && (timely || cell.length() > 3 || cell.matches("Q\\d"))))
                        && (timely || values.size() > 1)
                ? new Earned("month", "")
                : null;
    }

    private boolean lacks(String names) {
        return present.stream().noneMatch(name -> name.matches(names));
    }

    private static boolean has(Pattern words, String text) {
        return words.matcher(text).find();
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile("\\b(" + alternatives + ")\\b");
    }
}
