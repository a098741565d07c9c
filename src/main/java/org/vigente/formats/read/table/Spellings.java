package org.vigente.formats.read.table;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Choice;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.layout.StatedScale;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.notes.BadCell;
import org.vigente.formats.read.notes.Choices;
import org.vigente.formats.read.notes.ReadingNotes;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.DateSpelling;
import org.vigente.formats.read.spelling.DateSpelling.DateOrder;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;
import org.vigente.formats.read.spelling.PeriodSpelling;

/** How one file spells its values, settled from all of its rows or refused as ambiguous; and each value, canonical. */
final class Spellings {
    private final String file;
    private final ReadingNotes notes;
    private final Map<String, Boolean> splitYears = new HashMap<>();
    private final Map<String, Survey.SurveyedColumn> columns;
    private final List<Survey.SurveyedColumn> used;
    /** A place written in several ways, by case, accents or punctuation, takes the commonest. */
    private final Map<String, String> usualSpelling = new HashMap<>();

    private final char decimalMark;
    private final DateOrder order;
    private final @Nullable String letterM;
    private final @Nullable BigDecimal scale;

    Spellings(
            String file,
            Survey survey,
            Collection<String> wanted,
            Mapping mapping,
            boolean unitsKnown,
            ReadingNotes notes) {
        this.notes = notes;
        this.file = file;
        this.columns = survey.columns();
        this.used =
                wanted.stream().filter(columns::containsKey).map(columns::get).toList();
        used.stream()
                .flatMap(column -> column.places.entrySet().stream())
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .filter(place -> place.getKey().chars().anyMatch(Character::isLetter))
                .forEach(place -> usualSpelling.putIfAbsent(Labels.fold(place.getKey()), place.getKey()));
        this.decimalMark = mapping.decimalMark().orElseGet(this::settleDecimalMark);
        this.order = mapping.dateOrder().orElseGet(this::settleOrder);
        Survey.SurveyedColumn sex = columns.get("sex");
        boolean female = sex != null && sex.hasLetter("hv");
        boolean male = sex != null && sex.hasLetter("fw");
        this.letterM = female == male ? null : female ? Labels.FEMALE : Labels.MALE;
        this.scale = mapping.scale().orElse(null);
        StatedScale stated = survey.scale();
        if (scale == null && !unitsKnown && stated != null) {
            doubt(stated);
        }
    }

    private void doubt(StatedScale stated) {
        String words = BadCell.shortened(stated.words());
        List<Choice> choices = Choices.among("scale", stated.factor(), "1");
        if (stated.stops()) {
            throw BadInputException.of("read.in-thousands", file, words).offering(choices);
        }
        if (used.stream().anyMatch(column -> column.type == Content.COUNT)) {
            notes.warn(Message.of("read.title-multiple", words), choices);
        }
    }

    /** The canonical form of a cell. An age is its lowest year, then a slash and its span if the label states one. */
    String canonical(String column, String cell) {
        Content type = Columns.typeOf(column);
        String shown = CellText.shown(cell);
        if (shown.isEmpty() || type == Content.TEXT) {
            return shown;
        }
        String value = switch (type) {
            case COUNT, RATE -> figure(cell, type);
            case DATE -> column.equals("event_date") ? period(column, cell) : DateSpelling.iso(cell, order);
            case YEAR -> year(column, shown);
            case MONTH -> month(shown);
            case WHOLE -> Labels.isMissing(shown) ? "" : NumberSpelling.whole(shown);
            case SEX -> sex(shown);
            case AGE -> age(shown);
            case PLACE -> Labels.region(usualSpelling.getOrDefault(Labels.fold(shown), shown));
            case DIRECTION -> direction(Labels.fold(shown));
            case TEXT, OTHER -> other(cell);
        };
        if (value == null) {
            throw new BadCell(column, shown, fix(type, shown));
        }
        if (type == Content.COUNT && value.length() >= 7 && shown.matches("-?(9{7,}|8{8,}|7{8,}|6{8,})")) {
            throw new BadCell(column, shown, Message.of("read.fix.sentinel"));
        }
        return value;
    }

    private Message fix(Content type, String cell) {
        Message codes = Message.of("read.fix.codes");
        return switch (type) {
            case DATE -> Message.of("read.fix.date", order == DateOrder.DMY ? "31/03/2019" : "3/31/2019");
            case YEAR -> Message.of("read.fix.year");
            case MONTH -> Message.sentences(Message.of("read.fix.month"), codes);
            case SEX ->
                letterM == null && cell.equalsIgnoreCase("m")
                        ? Message.sentences(Message.of("read.fix.sex"), Message.of("read.fix.letter-m"), codes)
                        : Message.sentences(Message.of("read.fix.sex"), codes);
            case AGE -> Message.sentences(Message.of("read.fix.age"), codes);
            case DIRECTION -> Message.sentences(Message.of("read.fix.either", "in", "out"), codes);
            case WHOLE -> Message.of("read.fix.whole");
            default -> Message.sentences(Message.of("read.fix.number", "1234" + decimalMark + "5"), codes);
        };
    }

    private @Nullable String figure(String cell, Content type) {
        String bare = NumberSpelling.unflagged(cell);
        String plain = NumberSpelling.plain(bare, decimalMark);
        if (plain == null) {
            return type == Content.COUNT && cell.matches("[-–—]") ? "0" : missing(cell);
        }
        if (bare.length() < cell.length()) {
            notes.add(Message.of("read.flags"));
        }
        return scale == null
                ? plain
                : new BigDecimal(plain).multiply(scale).stripTrailingZeros().toPlainString();
    }

    private String other(String cell) {
        String plain = cell.matches("0\\d+") ? null : NumberSpelling.plain(cell, decimalMark);
        return plain == null ? CellText.shown(cell) : plain;
    }

    private @Nullable String year(String column, String cell) {
        // The Human Mortality Database writes 1990- and 1990+ for a year before and after a change of territory.
        int year = Labels.year(cell.replaceFirst("^(\\d{4})[-+]$", "$1"));
        if (year > 0) {
            return Integer.toString(year);
        }
        if (column.startsWith("year")
                && (PeriodSpelling.isPeriod(cell) || cell.matches("(19|20)\\d\\d(0[1-9]|1[0-2])"))) {
            return period(column, cell);
        }
        return cell.equals("9999") ? "" : missing(cell);
    }

    private @Nullable String period(String column, String cell) {
        boolean split = splitYears.computeIfAbsent(column, name -> {
            Survey.SurveyedColumn seen = columns.get(name);
            return seen != null && seen.hasSplitYears();
        });
        String period = split ? PeriodSpelling.splitYear(cell) : null;
        period = period == null ? DateSpelling.iso(cell, order) : period;
        return period == null ? PeriodSpelling.withYear(cell) : period;
    }

    /** A month's number, another part of a year such as Q1, or ISO text when the cell gives its year too. */
    private @Nullable String month(String cell) {
        String number = Labels.month(cell) > 0 ? Integer.toString(Labels.month(cell)) : NumberSpelling.whole(cell);
        if (Labels.isTotal(cell) || "99".equals(number)) {
            return "";
        }
        if (number != null && number.length() <= 2) {
            return number.matches("[1-9]|1[0-2]") ? number : null;
        }
        String part = PeriodSpelling.part(cell);
        return part == null ? period("month", cell) : part;
    }

    private @Nullable String sex(String cell) {
        String sex = Labels.sex(cell);
        if (sex == null) {
            return Labels.isMissing(cell) ? Cell.UNKNOWN_TEXT : null;
        }
        return sex.equals(Labels.LETTER_M) ? letterM : sex;
    }

    private @Nullable String age(String cell) {
        AgeGroup group = AgeGroup.inColumn(cell);
        if (group != null && AgeGroup.parse(cell) == null) {
            notes.add(Message.of("read.age-as-date", cell, group.age(), group.age() + group.span() - 1));
        }
        if (cell.matches("99[89]|9999")) {
            notes.add(Message.of("read.age-unknown", cell));
            return "";
        }
        if (group == null) {
            return Labels.isTotal(cell) ? Labels.TOTAL : missing(cell);
        }
        return group.age() + (group.span() == AgeGroup.UNSTATED ? "" : "/" + group.span());
    }

    private static @Nullable String direction(String word) {
        if (word.matches("in|entradas?|ingresos?|llegadas?|arrivals?|entry|inmigra\\w+|im+igra\\w+")) {
            return Cell.IN;
        }
        return word.matches("out|salidas?|egresos?|saidas?|departures?|exit|emigra\\w+") ? Cell.OUT : null;
    }

    private static @Nullable String missing(String cell) {
        return Labels.isMissing(cell) ? "" : null;
    }

    private char settleDecimalMark() {
        long lead = leadOfPoint(true) != 0 ? leadOfPoint(true) : leadOfPoint(false);
        if (lead < 0) {
            notes.add(Message.of("read.decimal-comma"));
        }
        for (Survey.SurveyedColumn column : lead == 0 ? used : List.<Survey.SurveyedColumn>of()) {
            String doubtful = column.numbers.doubtful();
            if (doubtful == null) {
                continue;
            }
            char mark = doubtful.contains(",") ? ',' : '.';
            if (column.type != Content.COUNT) {
                lead = mark == '.' ? 1 : -1;
            } else if (column.numbers.marksThousands()) {
                notes.add(Message.of("read.thousands-mark", doubtful, doubtful.replaceAll("[.,]", "")));
                return mark == '.' ? ',' : '.';
            } else {
                throw BadInputException.of(
                                "read.doubtful-number", file, column.origin, doubtful, doubtful.replaceAll("[.,]", ""))
                        .offering(Choices.among("decimal", "point", "comma"));
            }
        }
        return lead < 0 ? ',' : '.';
    }

    private long leadOfPoint(boolean ofMeasures) {
        return (ofMeasures ? columns.values() : used)
                .stream()
                        .filter(column -> column.type.isMeasure() == ofMeasures)
                        .mapToLong(column -> column.numbers.leadOfPoint())
                        .sum();
    }

    private DateOrder settleOrder() {
        long dayFirst = needing(DateOrder.DMY);
        long monthFirst = needing(DateOrder.MDY);
        for (Survey.SurveyedColumn column : used) {
            String doubtful = column.dates.doubtful();
            // Nobody writes the month first with points.
            if (doubtful != null && dayFirst + monthFirst == 0 && !doubtful.contains(".")) {
                throw BadInputException.of("read.doubtful-date", file, column.origin, doubtful)
                        .offering(Choices.among("date-order", "dmy", "mdy"));
            }
        }
        if (dayFirst + monthFirst > 0) {
            notes.add(Message.of(monthFirst > dayFirst ? "read.month-first" : "read.day-first"));
        }
        return monthFirst > dayFirst ? DateOrder.MDY : DateOrder.DMY;
    }

    private long needing(DateOrder wanted) {
        return columns.values().stream()
                .mapToLong(column -> column.dates.needing(wanted))
                .sum();
    }
}
