package org.vigente.formats.read.table;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Cell;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.DateSpelling;
import org.vigente.formats.read.spelling.DateSpelling.Order;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;

/** How one file spells its values, settled from all of its rows or refused as ambiguous; and each value, canonical. */
final class Spellings {
    private final String file;
    private final Map<String, Survey.Column> columns;
    private final List<Survey.Column> used;
    /** A place written in several ways, by case, accents or punctuation, takes the commonest. */
    private final Map<String, String> usualSpelling = new HashMap<>();

    private final char decimalMark;
    private final Order order;
    private final @Nullable String letterM;
    private final @Nullable BigDecimal scale;

    Spellings(String file, Survey survey, Collection<String> wanted, Mapping mapping, ReadingNotes notes) {
        this.file = file;
        this.columns = survey.columns();
        this.used =
                wanted.stream().filter(columns::containsKey).map(columns::get).toList();
        used.stream()
                .flatMap(column -> column.places.entrySet().stream())
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .filter(place -> place.getKey().chars().anyMatch(Character::isLetter))
                .forEach(place -> usualSpelling.putIfAbsent(Labels.fold(place.getKey()), place.getKey()));
        this.decimalMark = mapping.decimalMark().orElseGet(() -> settleDecimalMark(notes));
        this.order = mapping.dateOrder().orElseGet(() -> settleOrder(notes));
        Survey.Column sex = columns.get("sex");
        boolean female = sex != null && sex.hasLetter("hv");
        boolean male = sex != null && sex.hasLetter("fw");
        this.letterM = female == male ? null : female ? Labels.FEMALE : Labels.MALE;
        this.scale = mapping.scale().orElse(null);
        if (scale == null && !survey.inThousands().isEmpty()) {
            throw new BadInputException(("%s says '%s'. If its figures are thousands, add --scale 1000 (in a mapping,"
                            + " 'scale: 1000'); if not, --scale 1.")
                    .formatted(file, BadCell.shortened(survey.inThousands())));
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
            case DATE -> DateSpelling.iso(cell, order);
            case YEAR ->
                Labels.year(shown) > 0
                        ? Integer.toString(Labels.year(shown))
                        : shown.equals("9999") ? "" : missing(shown);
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
        return value;
    }

    private String fix(Content type, String cell) {
        String codes = " If it is a code, give its meaning under 'codes' in a mapping.";
        return switch (type) {
            case DATE ->
                "Write a date, such as 2019-03-31" + (order == Order.DMY ? " or 31/03/2019." : " or 3/31/2019.");
            case YEAR -> "Write a year, such as 2019.";
            case MONTH -> "Write a month's name, or its number from 1 to 12." + codes;
            case SEX ->
                "Write female, male or unknown."
                        + (letterM == null && cell.equalsIgnoreCase("m")
                                ? " With no F or H beside it, M could be male or mujer."
                                : "")
                        + codes;
            case AGE -> "Write an age from 0 to 130, or a group such as 15-19 or 90+." + codes;
            case DIRECTION -> "Write in or out." + codes;
            case WHOLE -> "Write a whole number.";
            default -> "Write a number, such as 1234" + decimalMark + "5, or leave the cell empty.";
        };
    }

    private @Nullable String figure(String cell, Content type) {
        String plain = NumberSpelling.plain(cell, decimalMark);
        if (plain == null) {
            return type == Content.COUNT && cell.matches("[-–—]") ? "0" : missing(cell);
        }
        return scale == null
                ? plain
                : new BigDecimal(plain).multiply(scale).stripTrailingZeros().toPlainString();
    }

    private String other(String cell) {
        String plain = cell.matches("0\\d+") ? null : NumberSpelling.plain(cell, decimalMark);
        return plain == null ? CellText.shown(cell) : plain;
    }

    /** A month's number, or its ISO text when the cell gives its year too. */
    private @Nullable String month(String cell) {
        String number = Labels.month(cell) > 0 ? Integer.toString(Labels.month(cell)) : NumberSpelling.whole(cell);
        if (Labels.isTotal(cell) || "99".equals(number)) {
            return "";
        }
        if (number != null && number.length() <= 2) {
            return number.matches("[1-9]|1[0-2]") ? number : null;
        }
        return DateSpelling.iso(cell, order);
    }

    private @Nullable String sex(String cell) {
        String sex = Labels.sex(cell);
        if (sex == null) {
            return Labels.isMissing(cell) ? Cell.UNKNOWN_TEXT : null;
        }
        return sex.equals(Labels.LETTER_M) ? letterM : sex;
    }

    private static @Nullable String age(String cell) {
        AgeGroup group = AgeGroup.parse(cell);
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

    private char settleDecimalMark(ReadingNotes notes) {
        long lead = leadOfPoint(true) != 0 ? leadOfPoint(true) : leadOfPoint(false);
        if (lead < 0) {
            notes.add("In numbers, a comma is the decimal mark and a point separates thousands.");
        }
        for (Survey.Column column : lead == 0 ? used : List.<Survey.Column>of()) {
            String doubtful = column.numbers.doubtful();
            if (doubtful == null) {
                continue;
            }
            char mark = doubtful.contains(",") ? ',' : '.';
            if (column.type != Content.COUNT) {
                lead = mark == '.' ? 1 : -1;
            } else if (column.numbers.marksThousands()) {
                notes.add("'" + doubtful + "' is read as " + doubtful.replaceAll("[.,]", "")
                        + ": its mark separates thousands.");
                return mark == '.' ? ',' : '.';
            } else {
                throw new BadInputException(("%s, %s: '%s' could be %s or a number with three decimals, and no other"
                                + " value settles it. Give the decimal mark with --decimal point or --decimal comma"
                                + " (in a study, mapping: {decimal: comma}).")
                        .formatted(file, column.writtenAs, doubtful, doubtful.replaceAll("[.,]", "")));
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

    private Order settleOrder(ReadingNotes notes) {
        long dayFirst = needing(Order.DMY);
        long monthFirst = needing(Order.MDY);
        for (Survey.Column column : used) {
            String doubtful = column.dates.doubtful();
            // Nobody writes the month first with points.
            if (doubtful != null && dayFirst + monthFirst == 0 && !doubtful.contains(".")) {
                throw new BadInputException(("%s, %s: '%s' could have its day or its month first, and no other date"
                                + " settles it. Say which with --date-order dmy or --date-order mdy"
                                + " (in a study, mapping: {date-order: dmy}).")
                        .formatted(file, column.writtenAs, doubtful));
            }
        }
        if (dayFirst + monthFirst > 0) {
            notes.add("Dates are read with the " + (monthFirst > dayFirst ? "month" : "day") + " first.");
        }
        return monthFirst > dayFirst ? Order.MDY : Order.DMY;
    }

    private long needing(Order wanted) {
        return columns.values().stream()
                .mapToLong(column -> column.dates.needing(wanted))
                .sum();
    }
}
