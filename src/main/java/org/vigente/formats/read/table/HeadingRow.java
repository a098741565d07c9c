package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.cells.GridRow;
import org.vigente.formats.read.mapping.Mapping;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;
import org.vigente.formats.read.table.Heading.HeadingUse;

/** A row read as if it were a header. */
final class HeadingRow {
    private static final List<String> SPREADS = List.of("year", "sex", "age", "month");
    private static final int FEWEST_BARE_AGES = 4;

    private final GridRow row;
    private final List<Heading> headings = new ArrayList<>();
    private final @Nullable String spread;

    HeadingRow(GridRow row, Mapping mapping) {
        this.row = row;
        for (String cell : row.cells()) {
            headings.add(Heading.of(cell, mapping));
        }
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
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = at(i);
            boolean figures = heading.isBareNumber() || heading.labels().containsKey("age");
            if (heading.role() == HeadingUse.DATA || (figures && !isSpread(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether only numbers make it a header, so that it could as well be a row of figures. */
    boolean restsOnNumbers() {
        return spread != null && labelled(spread).stream().allMatch(Heading::isBareNumber);
    }

    int count(HeadingUse role) {
        return (int) headings.stream().filter(heading -> heading.role() == role).count();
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
