package org.vigente.engine.method.migration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.migration.FadingMigration;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;

/**
 * Immigrants and emigrants each fade from their recent level, with the regions, sexes and ages of their last five years.
 * The long-run balance takes their place, at the standard ages, and applies at once where no migrant was ever observed.
 */
public record TrendMigration(double longRun, double persistence) implements MigrationMethod {
    private static final int PATTERN_YEARS = 5;

    private static final SettingKey LONG_RUN =
            SettingKey.number("migration.fading.long-run", -1e8, 1e8).orElse(0);
    private static final SettingKey PERSISTENCE =
            SettingKey.number("migration.fading.persistence", 0, 1).orElse(FadingMigration.DEFAULT_PERSISTENCE);
    public static final Method<MigrationMethod> METHOD = new Method<>(
            "migration.fading",
            List.of(LONG_RUN, PERSISTENCE),
            (options, study) -> new TrendMigration(options.number(LONG_RUN), options.number(PERSISTENCE)));

    private record FadingFlow(Grid shares, FadingMigration level) {}

    @Override
    public MigrationPath fit(History history, StepNotes notes) {
        List<FadingFlow> streams = new ArrayList<>();
        for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            List<Sample> samples = history.samples(flow);
            if (!samples.isEmpty()) {
                int[] years = samples.stream().mapToInt(Sample::year).toArray();
                double[] totals = samples.stream()
                        .mapToDouble(sample -> flow.sign() * sample.total())
                        .toArray();
                streams.add(new FadingFlow(shares(samples), FadingMigration.fit(years, totals, 0, persistence)));
            }
        }
        return streams.isEmpty() && longRun == 0
                ? MigrationPath.NONE
                : (year, people) -> Optional.of(net(streams, year, people));
    }

    private Grid net(List<FadingFlow> streams, int year, Grid population) {
        var net = new Grid(population.regions(), population.ages());
        double kept = 0;
        for (FadingFlow stream : streams) {
            int ahead = Math.max(0, year - stream.level().lastYear());
            net.add(stream.shares(), stream.level().at(stream.level().lastYear() + ahead));
            kept = Math.max(kept, StrictMath.pow(persistence, ahead));
        }
        if (longRun != 0) {
            double[] ages = StandardMigration.shares(population.ages() - 1);
            Grid standard = Grid.repeat(population.regions(), new double[][] {ages, ages})
                    .times(population);
            net.add(standard, standard.sum() > 0 ? longRun * (1 - kept) / standard.sum() : 0);
        }
        return net;
    }

    private static Grid shares(List<Sample> samples) {
        Grid first = samples.get(0).counts();
        var pooled = new Grid(first.regions(), first.ages());
        HeldRates.last(samples, PATTERN_YEARS).forEach(sample -> pooled.add(sample.counts(), sample.covered()));
        return pooled.scale(pooled.sum() > 0 ? 1 / pooled.sum() : 0);
    }
}
