package org.vigente.engine.stage.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * The steps of the base that read births (INE Uruguay, Revision 2013, section 2.1 a): rebuilding its children, and
 * parting each age between its two cohorts by their births. Both work on the nation, since children move between regions.
 *
 * @param children the ages below this one are rebuilt
 * @param byBirths whether cohorts are weighted by births, instead of birthdays being even over the year
 */
public record CohortsFromBirths(Study study, int children, boolean byBirths) {
    /** The base by age and by cohort. */
    public record Start(Grid population, Cohorts cohorts) {}

    public static CohortsFromBirths of(Study study) {
        Options base = study.options().section("base");
        return new CohortsFromBirths(
                study,
                Benchmark.children(base, study.openAge()),
                base.choice(Study.COHORTS).equals("births"));
    }

    /** How many years before the base's own are read; 0 if no step reads any. */
    public int yearsRead() {
        return byBirths ? study.openAge() : children;
    }

    public Start apply(Grid base, Registers registers, StepNotes notes) {
        var series = new BirthSeries(registers, study.timeline());
        Grid population = children > 0 ? withChildren(base, series, registers, notes) : base;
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
