package org.vigente.engine.method.migration;

import java.util.List;
import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;

/** Holds net international migration at its mean over the last observed years, and at none if there are none. */
public record HeldMigration(int years) implements MigrationMethod {

    static final SettingKey YEARS = SettingKey.integer("migration.years", 1, 50).orElse(5);
    public static final Method<MigrationMethod> METHOD = new Method<>(
            "migration.hold", List.of(YEARS), (options, study) -> new HeldMigration(options.integer(YEARS)));

    @Override
    public MigrationPath fit(History history, StepNotes notes) {
        Optional<Grid> net = meanNet(history, years);
        return (year, population) -> net;
    }

    static Optional<Grid> meanNet(History history, int years) {
        Grid net = null;
        for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            List<Sample> recent = HeldRates.last(history.samples(flow), years);
            double covered = 0;
            for (Sample sample : recent) {
                covered += sample.covered();
            }
            for (Sample sample : recent) {
                net = net == null
                        ? new Grid(sample.counts().regions(), sample.counts().ages())
                        : net;
                net.add(sample.counts(), flow.sign() * sample.covered() / covered);
            }
        }
        return Optional.ofNullable(net);
    }
}
