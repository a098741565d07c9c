package org.vigente.engine.method.migration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Group;
import org.vigente.engine.method.fitting.GivenOptions;
import org.vigente.engine.method.fitting.GivenSchedules;
import org.vigente.engine.method.fitting.GivenSchedules.ScheduleSeries;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * Net migrants over each step, from a table. Those of a nation or a parent are shared among its regions by their
 * population of that sex and age. Years before the table's first keep the recent observed level, or have none.
 */
public final class GivenMigration implements MigrationMethod {
    private static final GivenSchedules.Rules RULES =
            new GivenSchedules.Rules(-1e10, 1e10, Message.of("method.write-persons"), false);
    private static final int RECENT_YEARS = 5;

    private static final SettingKey FILE =
            SettingKey.table("migration.given.file").required();
    private static final SettingKey TIMING = SettingKey.choice("migration.given.timing", "end", "even");
    public static final List<SettingKey> KEYS = List.of(FILE, TIMING, GivenOptions.BETWEEN_YEARS);

    private final GivenSchedules schedules;
    private final List<ScheduleSeries> series;
    private final Regions regions;
    private final int step;
    private final boolean even;
    private final GivenOptions reading;

    public GivenMigration(Options options, Study study) {
        regions = study.regions();
        reading = GivenOptions.of("migration", options);
        step = study.timeline().step();
        even = options.choice(TIMING).equals("even");
        schedules = new GivenSchedules(options.table(FILE), "net_migrants", regions, RULES);
        List<ScheduleSeries> regional = schedules.series().stream()
                .filter(one -> one.place() != regions.total())
                .toList();
        series = regional.isEmpty() ? schedules.series() : regional;
    }

    @Override
    public MigrationPath fit(History history, StepNotes notes) {
        int firstYear = schedules.firstYear();
        reading.checkYears(schedules, migrants -> migrants, notes);
        return new MigrationPath() {
            @Override
            public Optional<Grid> net(int year, Grid population) {
                return year < firstYear
                        ? HeldMigration.meanNet(history, RECENT_YEARS)
                        : Optional.of(given(year, population));
            }

            @Override
            public boolean isByStep() {
                return true;
            }

            @Override
            public boolean isEven() {
                return even;
            }
        };
    }

    private Grid given(int year, Grid population) {
        List<Group> shared = new ArrayList<>();
        var own = new Grid(population.regions(), population.ages());
        for (ScheduleSeries one : series) {
            double[] counts = schedules.countsBySingleAge(one.in(year, reading.interpolates()), population.ages());
            if (one.place() < regions.count() && one.sex() != Group.BOTH_SEXES) {
                own.setRow(one.place(), one.sex(), counts);
                continue;
            }
            for (int age = 0; age < counts.length; age++) {
                shared.add(new Group(regions.members(one.place()), one.sex(), age, age + 1, counts[age]));
            }
        }
        return (shared.isEmpty() ? own : own.add(Group.spread(shared, population), 1)).scale(1.0 / step);
    }
}
