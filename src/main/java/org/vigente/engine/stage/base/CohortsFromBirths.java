package org.vigente.engine.stage.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.base.ChildrenFromBirths;
import org.vigente.engine.demography.mortality.LifeTable;
import org.vigente.engine.demography.projection.Cohorts;
import org.vigente.engine.demography.projection.YearEvents;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Smoothing;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * The steps of the base that read births (INE Uruguay, Revision 2013, section 2.1 a): splitting its groups of children,
 * rebuilding them, and parting each age between its two cohorts. All go by the nation's births, since children move between regions.
 *
 * @param split the bounds of the age groups that are split by births
 * @param children the ages below this one are rebuilt
 * @param byBirths whether cohorts are weighted by births, instead of birthdays being even over the year
 */
public record CohortsFromBirths(Study study, List<Integer> split, int children, boolean byBirths) {
    /** Later, migrants have changed the cohorts too much. */
    private static final int SPLIT_UNTIL = 15;

    /** Births that differ by more than this factor within a group are those of a register with a gap. */
    private static final double MOST_UNEVEN = 2;

    /** The base by age and by cohort. */
    public record Start(Grid population, Cohorts cohorts) {}

    public static CohortsFromBirths of(Study study) {
        Options base = study.options().section("base");
        boolean splits =
                base.choice(Study.SPLIT).equals("births") && !base.has(Smoothing.KEY) && !base.has(Study.AGREE_WITH);
        List<Integer> bounds = study.baseGroups().stream()
                .filter(age -> age <= Math.min(SPLIT_UNTIL, study.openAge()))
                .toList();
        boolean grouped = bounds.get(bounds.size() - 1) >= bounds.size();
        return new CohortsFromBirths(
                study,
                splits && grouped ? bounds : List.of(0),
                Benchmark.children(base, study.openAge()),
                base.choice(Study.COHORTS).equals("births"));
    }

    /** How many years before the base's own are read; 0 if no step reads any. */
    public int yearsRead() {
        return byBirths ? study.openAge() : Math.max(children, split.get(split.size() - 1));
    }

    public Start apply(Grid base, Registers registers, StepNotes notes) {
        var series = new BirthSeries(registers, study.timeline());
        Grid single = withGroupsSplit(base, series, registers);
        Grid population = children > 0 ? withChildren(single, series, registers, notes) : single;
        double elapsed = study.timeline().elapsed(series.census());
        var sinceBirthday = new double[base.ages()];
        Arrays.fill(sinceBirthday, elapsed);
        for (int age = 0; byBirths && age < study.openAge(); age++) {
            double later = Sums.of(series.born(age, age + elapsed));
            double all = Sums.of(series.born(age, age + 1));
            sinceBirthday[age] = all > 0 ? Math.min(1, later / all) : elapsed;
        }
        return new Start(population, Cohorts.of(population, sinceBirthday));
    }

    /** Each region keeps a group's total, and shares it among the ages as the survivors of the nation's births are shared. */
    private Grid withGroupsSplit(Grid base, BirthSeries series, Registers registers) {
        var births = new double[split.get(split.size() - 1)];
        Arrays.setAll(births, ago -> Sums.of(series.born(ago, ago + 1)));
        int[] groups = IntStream.range(0, split.size() - 1)
                .filter(group -> isEven(Arrays.copyOfRange(births, split.get(group), split.get(group + 1))))
                .toArray();
        if (groups.length == 0) {
            return base;
        }
        Grid single = base.copy();
        double[][] mx = registers.mortality(study.timeline().baseYear());
        for (Sex sex : Sex.values()) {
            var survival = new double[1][base.ages()];
            LifeTable.survivalRatios(sex, mx[sex.ordinal()], survival[0]);
            double[] survivors = ChildrenFromBirths.rebuild(base.national(sex.ordinal()), births, survival);
            for (int region = 0; region < base.regions(); region++) {
                double[] ages = base.row(region, sex.ordinal());
                for (int group : groups) {
                    int from = split.get(group);
                    int to = split.get(group + 1);
                    System.arraycopy(
                            Sums.scaledTo(Arrays.copyOfRange(survivors, from, to), Sums.of(ages, from, to)),
                            0,
                            ages,
                            from,
                            to - from);
                }
                single.setRow(region, sex.ordinal(), ages);
            }
        }
        return single;
    }

    /** False too where a year is not covered, since no comparison with NaN holds. */
    private static boolean isEven(double[] births) {
        DoubleSummaryStatistics years = Arrays.stream(births).summaryStatistics();
        return births.length > 1 && years.getMax() < MOST_UNEVEN * years.getMin();
    }

    private Grid withChildren(Grid base, BirthSeries series, Registers registers, StepNotes notes) {
        var births = new double[Sex.COUNT][children];
        var survival = new double[Sex.COUNT][children][base.ages()];
        List<Integer> kept = new ArrayList<>();
        for (int ago = 0; ago < children; ago++) {
            double[] born = series.born(ago, ago + 1);
            // The calendar year that holds most of these twelve months.
            double[][] mx = registers.mortality(study.timeline().baseYear() - ago - (series.census() < 0.5 ? 1 : 0));
            for (Sex sex : Sex.values()) {
                births[sex.ordinal()][ago] = born[sex.ordinal()];
                LifeTable.survivalRatios(sex, mx[sex.ordinal()], survival[sex.ordinal()][ago]);
            }
            if (Double.isNaN(born[0])) {
                kept.add(ago);
            }
        }
        if (!kept.isEmpty()) {
            notes.warn("children-not-rebuilt", Message.of("stage.children-not-rebuilt", kept));
        }
        int[] everywhere = study.regions().members(study.regions().total());
        List<Group> rebuilt = new ArrayList<>();
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] ages = ChildrenFromBirths.rebuild(base.national(sex), births[sex], survival[sex]);
            for (int age = 0; age < children; age++) {
                rebuilt.add(new Group(everywhere, sex, age, age + 1, ages[age]));
            }
        }
        Grid population = Group.fit(rebuilt, base);
        BasePopulation.record(study, "children-from-births", population.sum() - base.sum(), notes);
        return population;
    }

    /** Births by time before the census. */
    private static final class BirthSeries {
        private final Registers registers;
        private final Timeline timeline;
        private final Map<Integer, Optional<YearEvents>> years = new TreeMap<>();

        BirthSeries(Registers registers, Timeline timeline) {
            this.registers = registers;
            this.timeline = timeline;
        }

        double census() {
            return Timeline.position(timeline.baseDate());
        }

        /** By sex, from so many years before the census back to so many; NaN if any of that time is not covered. */
        double[] born(double latest, double earliest) {
            double from = census() - earliest;
            double to = census() - latest;
            var born = new double[Sex.COUNT];
            for (int offset = (int) Math.floor(from + 1e-9); offset < to - 1e-9; offset++) {
                Optional<YearEvents> year = years.computeIfAbsent(
                        offset, own -> registers.births(timeline.baseYear() + own, own == 0 ? census() : 1));
                for (int sex = 0; sex < Sex.COUNT; sex++) {
                    born[sex] += year.isEmpty()
                            ? Double.NaN
                            : Math.max(0, Sums.of(year.get().counts().national(sex)))
                                    * year.get().shareBetween(from - offset, to - offset);
                }
            }
            return born;
        }
    }
}
