package org.vigente.engine.stage.estimate;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.projection.Closure;
import org.vigente.engine.demography.projection.Cohorts;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.Warning;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.Study;

/** Censuses as the estimates meet them, and the {@code closure} table, which says how far off the survivors were. */
final class Censuses {
    private static final double REPORTED_ERROR = 0.03;

    private Censuses() {}

    /** The base as one more census to meet, when the estimates start from an earlier one. */
    static Benchmark of(Study study, Grid base, Digest key) {
        return exact(study, study.timeline().baseDate(), List.of(cells(study, base)), key);
    }

    /** Tables that need no correction. */
    static Benchmark exact(Study study, LocalDate date, List<List<Group>> tables, Digest key) {
        var none = new Grid(study.regions().count(), study.ages());
        Arrays.fill(none.values(), 1);
        return new Benchmark(date, tables, tables, none, true, key);
    }

    static List<Group> cells(Study study, Grid base) {
        List<Group> cells = new ArrayList<>();
        for (int region = 0; region < base.regions(); region++) {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < base.ages(); age++) {
                    cells.add(
                            new Group(study.regions().members(region), sex, age, age + 1, base.get(region, sex, age)));
                }
            }
        }
        return cells;
    }

    /** The earliest census in full detail: the base carried back supplies what it lacks. */
    static Cohorts fit(Benchmark census, Cohorts carriedBack, double elapsed) {
        Grid ages = carriedBack.byAge(elapsed);
        Closure fitted = Closure.of(carriedBack, 0, elapsed, census.corrected(ages), true);
        Cohorts cohorts = carriedBack.copy();
        cohorts.slots().scale(0).add(fitted.target(), 1);
        return cohorts;
    }

    /**
     * One row for each row of the census's most detailed table. The closure is what was added to the survivors; the
     * implied omission is the share of them that the raw count lacks.
     */
    static List<ResultBlock> table(
            Study study, Benchmark census, Grid survivors, Closure closure, double elapsed, StepNotes notes) {
        Cohorts errors = Cohorts.of(new Grid(survivors.regions(), survivors.ages()), 0);
        errors.slots().add(closure.error(), 1);
        Grid added = errors.byAge(elapsed);
        List<Group> finest = census.counted().get(0);
        for (List<Group> table : census.counted()) {
            finest = table.size() > finest.size() ? table : finest;
        }
        Map<List<String>, List<Group>> rows = new LinkedHashMap<>();
        for (Group group : finest) {
            String sex = group.sex() == Group.BOTH_SEXES
                    ? "both"
                    : Sex.at(group.sex()).label();
            rows.computeIfAbsent(
                            List.of(study.regions().name(study.regions().withMembers(group.regions())), sex),
                            key -> new ArrayList<>())
                    .add(group);
        }
        List<ResultBlock> blocks = new ArrayList<>();
        rows.forEach((key, groups) -> blocks.add(new ResultBlock(
                ResultTable.CLOSURE,
                List.of(
                        List.of(census.date().toString()),
                        key.subList(0, 1),
                        key.subList(1, 2),
                        groups.stream()
                                .map(group -> String.valueOf(group.fromAge()))
                                .toList()),
                groups.stream().mapToDouble(Group::amount).toArray(),
                groups.stream().mapToDouble(group -> group.sumIn(survivors)).toArray(),
                groups.stream().mapToDouble(group -> group.sumIn(added)).toArray(),
                groups.stream()
                        .mapToDouble(group ->
                                group.sumIn(survivors) > 0 ? 1 - group.amount() / group.sumIn(survivors) : Double.NaN)
                        .toArray())));
        double error = survivors.sum() > 0 ? added.sum() / survivors.sum() : 0;
        if (Math.abs(error) > REPORTED_ERROR) {
            notes.warn(
                    "large-closure", Message.of("stage.large-closure", census.date(), Warning.rounded(100 * error, 1)));
        }
        return blocks;
    }
}
