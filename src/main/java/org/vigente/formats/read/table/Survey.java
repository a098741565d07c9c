package org.vigente.formats.read.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.formats.read.cells.CellText;
import org.vigente.formats.read.layout.ColumnOrigin;
import org.vigente.formats.read.layout.Header;
import org.vigente.formats.read.layout.RawRow;
import org.vigente.formats.read.layout.StatedScale;
import org.vigente.formats.read.layout.Titles;
import org.vigente.formats.read.notes.Doubt;
import org.vigente.formats.read.spelling.AgeGroup;
import org.vigente.formats.read.spelling.Columns;
import org.vigente.formats.read.spelling.Columns.Content;
import org.vigente.formats.read.spelling.DateSpelling;
import org.vigente.formats.read.spelling.Labels;
import org.vigente.formats.read.spelling.NumberSpelling;
import org.vigente.formats.read.spelling.PeriodSpelling;

/** What a first reading finds in the blocks of one shape: their columns, their titles and how they spell values. */
final class Survey {
    private static final int MOST_DISTINCT = 1_000;
    private static final int MOST_PLACES = 20_000;

    private final Map<String, SurveyedColumn> columns = new LinkedHashMap<>();
    private final Map<String, Set<String>> sectionsBySheet = new LinkedHashMap<>();
    private final Set<String> titledSexes = new HashSet<>();
    private final Set<Integer> blocks = new HashSet<>();
    private final List<SurveyedColumn> aligned = new ArrayList<>();
    private final Set<String> titleLines = new LinkedHashSet<>();
    private final Header first;
    private Header header;
    private @Nullable Titles titles;
    private @Nullable Doubt problem;
    private @Nullable StatedScale scale;
    private boolean titledYears;
    private long rows;

    /** The evidence in one column. */
    static final class SurveyedColumn {
        final ColumnOrigin origin;
        final Content type;
        final NumberSpelling numbers = new NumberSpelling();
        final DateSpelling dates = new DateSpelling();
        final Set<String> distinct = new LinkedHashSet<>();
        /** For a column of places, how often each is written in each way. */
        final Map<String, Integer> places = new LinkedHashMap<>();

        boolean saysTotal;

        SurveyedColumn(String name, ColumnOrigin origin) {
            this.origin = origin;
            this.type = Columns.typeOf(name);
        }

        void see(String cell) {
            if (cell.isEmpty()) {
                return;
            }
            if (!distinct.contains(cell) && !places.containsKey(cell)) {
                saysTotal = saysTotal || Labels.isTotal(cell) || cell.regionMatches(true, 0, "amb", 0, 3);
                if (distinct.size() < MOST_DISTINCT) {
                    distinct.add(cell);
                }
            }
            if (type == Content.PLACE && (places.size() < MOST_PLACES || places.containsKey(cell))) {
                places.merge(cell, 1, Integer::sum);
            } else if (type == Content.DATE || (type == Content.YEAR && cell.length() > 7)) {
                dates.see(cell);
            } else if (type.isMeasure() || type == Content.OTHER) {
                numbers.see(NumberSpelling.unflagged(cell));
            }
        }

        boolean isNumeric() {
            return !distinct.isEmpty()
                    && distinct.stream()
                            .allMatch(cell -> NumberSpelling.plain(cell, '.') != null
                                    || NumberSpelling.plain(cell, ',') != null
                                    || Labels.isMissing(cell));
        }

        boolean statesSpans() {
            return type == Content.AGE
                    && (distinct.contains(AgeGroup.OPEN_ENDED)
                            || !AgeGroup.dashed(distinct).isEmpty()
                            || distinct.stream()
                                    .map(AgeGroup::inColumn)
                                    .anyMatch(age -> age != null && age.span() != AgeGroup.UNSTATED));
        }

        /** Whether its periods are split years. In a column of dates, 2005-06 alone is June. */
        boolean hasSplitYears() {
            List<String> periods =
                    distinct.stream().filter(PeriodSpelling::isPeriod).toList();
            return !periods.isEmpty()
                    && periods.stream().allMatch(cell -> PeriodSpelling.splitYear(cell) != null)
                    && (type == Content.YEAR
                            || periods.size() > 2
                            || periods.stream()
                                    .anyMatch(cell -> DateSpelling.iso(cell, DateSpelling.DateOrder.DMY) == null));
        }

        boolean hasLetter(String letters) {
            return distinct.stream()
                    .anyMatch(cell -> Labels.fold(CellText.shown(cell)).matches("[" + letters + "]"));
        }
    }

    Survey(Header first) {
        this.first = first;
        this.header = first;
    }

    /** Surveys every shape in a file, in the order met. */
    static final class ByShape {
        private final Map<String, Survey> surveys = new LinkedHashMap<>();
        private final Map<String, List<Integer>> unlabelled = new HashMap<>();

        void see(RawRow row) {
            surveys.computeIfAbsent(row.header().shape(), shape -> new Survey(row.header()))
                    .see(row);
        }

        void seeUnlabelled(String sheet, int row) {
            List<Integer> rows = unlabelled.computeIfAbsent(sheet, name -> new ArrayList<>());
            if (rows.size() < MOST_DISTINCT) {
                rows.add(row);
            }
        }

        List<Survey> all() {
            return List.copyOf(surveys.values());
        }

        List<Integer> unlabelled(String sheet) {
            return unlabelled.getOrDefault(sheet, List.of());
        }
    }

    // Headers and titles are shared by all the rows under them, so identity tells cheaply when they change.
    @SuppressWarnings("ReferenceEquality")
    private void see(RawRow row) {
        if (rows++ == 0 || row.header() != header) {
            header = row.header();
            aligned.clear();
            for (String name : header.names()) {
                aligned.add(columns.computeIfAbsent(name, key -> new SurveyedColumn(name, header.originOf(name))));
            }
            Doubt found = header.problem();
            if (problem == null && found != null) {
                problem = new Doubt(Message.of("read.in-file", header.row().place(), found.message()), found.choices());
            }
        }
        if (row.titles() != titles) {
            titles = row.titles();
            blocks.add(titles.block());
            if (titleLines.size() < MOST_DISTINCT) {
                titleLines.addAll(titles.lines());
            }
            titledSexes.add(titles.sex());
            titledYears |= !titles.year().isEmpty();
            scale = StatedScale.firmer(scale, titles.scale());
            sectionsBySheet
                    .computeIfAbsent(row.source().sheet(), sheet -> new HashSet<>())
                    .add(titles.section());
        }
        for (int i = 0; i < row.cells().length; i++) {
            aligned.get(i).see(row.cells()[i]);
        }
    }

    String shape() {
        return first.shape();
    }

    List<String> headerCells() {
        return List.of(first.row().cells());
    }

    boolean isCrossed() {
        return first.isCrossed();
    }

    List<String> outlined() {
        return first.outlined();
    }

    long rows() {
        return rows;
    }

    Map<String, SurveyedColumn> columns() {
        return columns;
    }

    /** Gives a column the name that its values have earned it. */
    void rename(String name, String earned) {
        SurveyedColumn before = Objects.requireNonNull(columns.remove(name));
        var after = new SurveyedColumn(earned, before.origin);
        before.distinct.forEach(after::see);
        after.saysTotal |= before.saysTotal;
        columns.put(earned, after);
    }

    Set<String> titleLines() {
        return titleLines;
    }

    List<String> sheets() {
        return List.copyOf(sectionsBySheet.keySet());
    }

    boolean hasBlocks() {
        return blocks.size() > 1;
    }

    /** A lone title about women, over births or rates, speaks of the mothers. */
    boolean hasTitledSexes() {
        boolean mothers = columns.keySet().stream()
                .anyMatch(List.of("births", "asfr", "tfr", "mother_age", "count", "rate")::contains);
        return titledSexes.contains(Labels.MALE) || (titledSexes.contains(Labels.FEMALE) && !mothers);
    }

    boolean hasTitledYears() {
        return titledYears;
    }

    boolean hasSections() {
        return sectionsBySheet.values().stream().anyMatch(sections -> sections.size() > 1);
    }

    @Nullable
    StatedScale scale() {
        return scale;
    }

    @Nullable
    Doubt problem() {
        return problem;
    }
}
