package org.vigente.formats.read.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.layout.Heading.HeadingUse;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;
import org.vigente.formats.read.spelling.PeriodSpelling;

/** A row read as if it were a header. */
final class HeadingRow {
    private static final List<String> SPREADS = List.of("year", "sex", "age", "month");
    private static final int FEWEST_BARE_AGES = 4;

    private final GridRow row;
    private final List<Heading> headings = new ArrayList<>();
    private final Set<String> periods = new HashSet<>();
    private final @Nullable String spread;

    HeadingRow(GridRow row, Mapping mapping) {
        this.row = row;
        for (String cell : row.cells()) {
            headings.add(Heading.of(cell, mapping));
        }
        takePeriods();
        String across = mapping.across().orElse(null);
        if (across != null && (count(HeadingUse.NAME) > 0 || at(0).role() == HeadingUse.EMPTY)) {
            for (int i = 1; i < headings.size(); i++) {
                if (!List.of(HeadingUse.EMPTY, HeadingUse.NAME, HeadingUse.TOTAL)
                        .contains(at(i).role())) {
                    headings.set(i, at(i).asLabel(across));
                }
            }
            this.spread = labelled(across).isEmpty() ? null : across;
        } else {
            if (bare("age").equals(List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12))) {
                headings.replaceAll(heading -> heading.isBareNumber() ? heading.asLabel("month") : heading);
            }
            this.spread = findSpread();
        }
    }

    GridRow row() {
        return row;
    }

    Heading at(int column) {
        return column < headings.size() ? headings.get(column) : Heading.EMPTY;
    }

    /** The dimension whose labels run across the row, if any does. */
    @Nullable
    String spread() {
        return spread;
    }

    int spreadCount() {
        return spread == null ? 0 : labelled(spread).size();
    }

    boolean isSpread(int column) {
        return spread != null && at(column).labels().containsKey(spread);
    }

    /** How many cells are understood; 0 if the row holds data. */
    int score() {
        return holdsData()
                ? 0
                : count(HeadingUse.NAME) + spreadCount() + count(HeadingUse.TOTAL) * Math.min(1, spreadCount());
    }

    /** Whether it has a number, a date or an age that is not one of its run of labels. */
    boolean holdsData() {
        return IntStream.range(0, headings.size()).anyMatch(this::isData);
    }

    /** Whether only numbers make it a header, so that it could as well be a row of figures. */
    boolean restsOnNumbers() {
        return spread != null
                && labelled(spread).stream()
                        .allMatch(heading -> heading.isBareNumber() || periods.contains(heading.text()));
    }

    int count(HeadingUse role) {
        return (int) headings.stream().filter(heading -> heading.role() == role).count();
    }

    /** Two or more periods with no figure beside them, such as 2006-07 and 2007-08, or Q1 and Q2, head columns. */
    private void takePeriods() {
        List<Integer> dated = new ArrayList<>();
        List<Integer> parts = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = at(i);
            boolean open = heading.role() == HeadingUse.DATA || heading.role() == HeadingUse.TEXT;
            if (open && PeriodSpelling.isPeriod(heading.text())) {
                dated.add(i);
            } else if (open && PeriodSpelling.part(heading.text()) != null) {
                parts.add(i);
            } else if (heading.role() == HeadingUse.DATA
                    || (heading.isBareNumber() && heading.labels().containsKey("age"))) {
                return;
            }
        }
        if (dated.size() > 1 && dated.get(0) > 0) {
            dated.forEach(i -> {
                periods.add(at(i).text());
                headings.set(i, at(i).asLabel("year"));
            });
        } else if (parts.size() > 1 && parts.get(0) > 0) {
            parts.forEach(i -> headings.set(i, at(i).asLabel("month")));
        }
    }

    /** The cell that alone keeps a row with a known header in it from being one, or null. */
    @Nullable
    String oddCell() {
        return count(HeadingUse.NAME) == 0 && spreadCount() < 2
                ? null
                : IntStream.range(0, headings.size())
                        .filter(this::isData)
                        .mapToObj(i -> at(i).text())
                        .findFirst()
                        .orElse(null);
    }

    private boolean isData(int column) {
        Heading heading = at(column);
        boolean figures = heading.isBareNumber() || heading.labels().containsKey("age");
        return heading.role() == HeadingUse.DATA || (figures && !isSpread(column));
    }

    private @Nullable String findSpread() {
        String best = null;
        int most = 0;
        for (String dimension : SPREADS) {
            List<Heading> labels = labelled(dimension);
            if (labels.size() > most && isRun(dimension, labels)) {
                best = dimension;
                most = labels.size();
            }
        }
        return best;
    }

    private boolean isRun(String dimension, List<Heading> labels) {
        if (labels.size() == 1) {
            return List.of("year", "sex").contains(dimension)
                    && labels.get(0).text().length() > 1
                    && headings.stream().anyMatch(Heading::namesDimension)
                    && headings.stream().noneMatch(heading -> dimension.equals(heading.name()));
        }
        List<Integer> numbers = bare(dimension);
        int rises = 0;
        int falls = 0;
        for (int i = 1; i < numbers.size(); i++) {
            rises += numbers.get(i) > numbers.get(i - 1) ? 1 : 0;
            falls += numbers.get(i) < numbers.get(i - 1) ? 1 : 0;
        }
        if (dimension.equals("age") && numbers.size() > labels.size() / 2) {
            return numbers.size() >= FEWEST_BARE_AGES && rises == numbers.size() - 1;
        }
        // Years may start again under each sex.
        return Math.min(rises, falls) <= 2;
    }

    private List<Heading> labelled(String dimension) {
        return headings.stream()
                .filter(heading -> heading.labels().containsKey(dimension))
                .toList();
    }

    private List<Integer> bare(String dimension) {
        return labelled(dimension).stream()
                .filter(Heading::isBareNumber)
                .map(heading -> dimension.equals("year")
                        ? Labels.year(heading.text())
                        : Integer.parseInt(String.valueOf(NumberSpelling.whole(heading.text()))))
                .toList();
    }
}
