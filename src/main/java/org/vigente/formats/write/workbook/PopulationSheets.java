package org.vigente.formats.write.workbook;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.formats.write.published.FigureNames;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.YearlyFigures;
import org.vigente.formats.write.text.AgeLabels;

/** The population as statistics offices publish it: ages down, years across, a block for each sex. */
final class PopulationSheets {
    private static final int MOST_SHEETS = 500;
    private static final int GROUP = 5;

    private final Map<Page, SortedMap<Integer, Year>> pages = new LinkedHashMap<>();
    private final Map<String, Integer> lastYears = new HashMap<>();
    private final NavigableSet<Integer> ages = new TreeSet<>();
    private final Set<Sex> sexes = EnumSet.noneOf(Sex.class);

    /** A place under a scenario, which has a sheet of its own. */
    record Page(String scenario, String region) {
        Message title() {
            Message place = FigureNames.place(region);
            return scenario.equals(Result.MAIN) ? place : Message.joined("", List.of(place, " (", scenario, ")"));
        }
    }

    private static final class Year {
        private final boolean projected;
        private final double[][] people;
        private final double[] totals = new double[Sex.COUNT];
        private final boolean[] withholdsAny = new boolean[Sex.COUNT];
        private final boolean[] showsAnybody = new boolean[Sex.COUNT];

        Year(boolean projected, int oldest) {
            this.projected = projected;
            this.people = new double[Sex.COUNT][oldest + 1];
        }

        /** If everybody in it is withheld, the total may itself be a small count. */
        double total(Sex sex) {
            return withholdsAny[sex.ordinal()] && !showsAnybody[sex.ordinal()] ? Double.NaN : totals[sex.ordinal()];
        }

        /** Withheld if any of its ages is, so that it tells nothing new. */
        double aged(Sex sex, Set<Integer> group) {
            return group.stream().mapToDouble(age -> people[sex.ordinal()][age]).sum();
        }
    }

    PopulationSheets(PublishedVersion version, Map<String, Set<String>> filter) {
        UnaryOperator<ResultBlock> shown = version.tables().shown(ResultTable.POPULATION, filter);
        version.whole(ResultTable.POPULATION, filter).forEach(block -> add(block, shown.apply(block), filter));
        if (pages.isEmpty()) {
            throw BadInputException.of("export.nothing-to-publish");
        }
    }

    List<Page> pages() {
        return List.copyOf(pages.keySet());
    }

    SortedSet<Integer> years() {
        SortedSet<Integer> all = new TreeSet<>();
        pages.values().forEach(years -> all.addAll(years.keySet()));
        return all;
    }

    Message title(Page page) {
        SortedMap<Integer, Year> years = yearsOf(page);
        return Message.of("publish.population-title", page.title(), years.firstKey(), years.lastKey());
    }

    /** One place, by the study's own ages. */
    void write(Page page, SheetWriter sheet) {
        sheet.title(0, title(page));
        sheet.yearsAcross(yearsOf(page).keySet(), Message.of("publish.age"));
        forEachBlock((name, who) -> {
            sheet.figures(1, sum(page, who, Year::total), 0, true, name);
            for (int age : ages) {
                Set<Integer> one = Set.of(age);
                sheet.figures(0, sum(page, who, (year, sex) -> year.aged(sex, one)), 0, false, ageName(age, age));
            }
        });
    }

    /** Every place, by five-year groups. */
    void writeGroups(SheetWriter sheet) {
        sheet.yearsAcross(years(), Message.of("publish.region"), Message.of("publish.sex"), Message.of("publish.age"));
        for (Page page : pages.keySet()) {
            forEachBlock((name, who) -> {
                sheet.figures(0, sum(page, who, Year::total), 0, true, page.title(), name, Message.verbatim("Total"));
                for (int first = 0; first <= ages.last(); first += GROUP) {
                    NavigableSet<Integer> group = ages.subSet(first, true, first + GROUP, false);
                    sheet.figures(
                            0,
                            sum(page, who, (year, sex) -> year.aged(sex, group)),
                            0,
                            false,
                            page.title(),
                            name,
                            ageName(first, group.last()));
                }
            });
        }
    }

    private void add(ResultBlock block, ResultBlock shown, Map<String, Set<String>> filter) {
        lastYears.putAll(AgeLabels.lastYears(block));
        int oldest =
                block.labels("age").stream().mapToInt(Integer::parseInt).max().orElse(0);
        for (TableRow row : block.select(filter)) {
            Year year = pages.computeIfAbsent(new Page(row.scenario(), row.region()), page -> new TreeMap<>())
                    .computeIfAbsent(row.year(), key -> new Year(row.isProjected(), oldest));
            ages.add(row.age());
            sexes.add(row.sex());
            int sex = row.sex().ordinal();
            double seen = new TableRow(shown, row.index()).figure(Measure.POPULATION);
            year.people[sex][row.age()] = seen;
            year.withholdsAny[sex] |= Double.isNaN(seen);
            year.showsAnybody[sex] |= seen > 0;
            // A sum over all ages is public even where one of them is not. A sum over some could give that one away.
            year.totals[sex] += filter.containsKey("age") ? seen : row.figure(Measure.POPULATION);
            if (pages.size() > MOST_SHEETS) {
                throw BadInputException.of("export.too-many-sheets", MOST_SHEETS);
            }
        }
    }

    private void forEachBlock(BiConsumer<Message, Set<Sex>> block) {
        if (sexes.size() == Sex.COUNT) {
            block.accept(Message.of("publish.both-sexes"), sexes);
        }
        if (sexes.contains(Sex.MALE)) {
            block.accept(Message.of("publish.males"), Set.of(Sex.MALE));
        }
        if (sexes.contains(Sex.FEMALE)) {
            block.accept(Message.of("publish.females"), Set.of(Sex.FEMALE));
        }
    }

    private Function<Integer, YearlyFigures.@Nullable Shown> sum(
            Page page, Set<Sex> who, ToDoubleBiFunction<Year, Sex> figure) {
        return number -> {
            Year year = yearsOf(page).get(number);
            if (year == null) {
                return YearlyFigures.Shown.MISSING;
            }
            double sum = who.stream()
                    .mapToDouble(sex -> figure.applyAsDouble(year, sex))
                    .sum();
            return new YearlyFigures.Shown(sum, year.projected, Double.isNaN(sum));
        };
    }

    private Message ageName(int first, int lastGroup) {
        return Message.verbatim(AgeLabels.name(first, lastYears.getOrDefault(Integer.toString(lastGroup), lastGroup)));
    }

    private SortedMap<Integer, Year> yearsOf(Page page) {
        return Objects.requireNonNull(pages.get(page));
    }
}
