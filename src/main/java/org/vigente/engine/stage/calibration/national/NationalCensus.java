package org.vigente.engine.stage.calibration.national;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.stage.base.BasePopulation;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.CensusTable;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.Timeline;

/**
 * The whole country as the base or a benchmark gives it, corrected for its stated omission.
 *
 * @param bounds the first age of each group, the last being open
 * @param persons by sex and group; each sex has half where the census has none
 */
public record NationalCensus(LocalDate date, int[] bounds, double[][] persons, boolean bySex) {
    private static final int WIDTH = 5;

    /** In order of date. One that lacks some regions is left out. */
    public static List<NationalCensus> allOf(Study study) {
        Grid base = BasePopulation.of(study, new StepNotes());
        DataTable table = study.options().section("base").table("file");
        List<NationalCensus> all = new ArrayList<>();
        all.add(of(
                study.timeline().baseDate(),
                new CensusTable(table, study.timeline().baseDate(), study.regions())
                        .groups(study.openAge()).stream()
                                .map(group -> group.withAmount(group.sumIn(base)))
                                .toList()));
        for (Benchmark benchmark : study.benchmarks()) {
            benchmark.corrected(base).stream()
                    .filter(groups -> groups.stream()
                                    .flatMapToInt(group -> IntStream.of(group.regions()))
                                    .distinct()
                                    .count()
                            == base.regions())
                    .map(groups -> of(benchmark.date(), groups))
                    .max(Comparator.comparingInt(census -> 2 * census.bounds().length + (census.bySex() ? 1 : 0)))
                    .ifPresent(all::add);
        }
        all.sort(Comparator.comparing(NationalCensus::date));
        return List.copyOf(all);
    }

    private static NationalCensus of(LocalDate date, List<Group> groups) {
        int[] bounds =
                groups.stream().mapToInt(Group::fromAge).distinct().sorted().toArray();
        var persons = new double[Sex.COUNT][bounds.length];
        for (Group group : groups) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double share = group.sex() == Group.BOTH_SEXES ? 0.5 : group.sex() == sex ? 1 : 0;
                persons[sex][Arrays.binarySearch(bounds, group.fromAge())] += share * group.amount();
            }
        }
        return new NationalCensus(
                date, bounds, persons, groups.stream().allMatch(group -> group.sex() != Group.BOTH_SEXES));
    }

    /** In years, with the fraction. */
    public double time() {
        return date.getYear() + Timeline.position(date);
    }

    public double total() {
        return Sums.of(persons[0]) + Sums.of(persons[1]);
    }

    /** The age up to which its groups can be summed into five-year ones. */
    public int fiveYearLimit() {
        int age = 0;
        while (Arrays.binarySearch(bounds, age + WIDTH) >= 0) {
            age += WIDTH;
        }
        return age;
    }

    /** One sex in five-year groups, up to an open one that is not beyond the {@link #fiveYearLimit}. */
    public double[] grouped(int sex, int openAge) {
        var groups = new double[openAge / WIDTH + 1];
        for (int i = 0; i < bounds.length; i++) {
            groups[Math.min(bounds[i], openAge) / WIDTH] += persons[sex][i];
        }
        return groups;
    }

    /** The share of a span of time that lies between this census and a later one. */
    public double overlap(NationalCensus later, double from, double to) {
        return Math.max(0, Math.min(later.time(), to) - Math.max(time(), from)) / (to - from);
    }
}
