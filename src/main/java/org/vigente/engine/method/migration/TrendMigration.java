package org.vigente.engine.method.migration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Summaries;
import org.vigente.engine.demography.migration.MigrationWave;
import org.vigente.engine.demography.migration.StandardMigration;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.InferredMigration;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;

/**
 * Immigrants and emigrants each go on from their recent figures, with the regions, sexes and ages of their last five years:
 * as a {@link MigrationWave}, or as recent persistence^h where a persistence is given. The long-run balance takes their
 * place, at the standard ages, and applies at once where there is nothing to go by. Where no migrant was observed, a wave's level is what the censuses and stocks imply.
 */
public record TrendMigration(double longRun, OptionalDouble persistence) implements MigrationMethod {
    private static final int PATTERN_YEARS = 5;
    private static final double FADING_HALF_LIFE = 1;

    /** Half is gone in 13.5 years, so that one year's balance does not last for ever. */
    private static final double DEFAULT_PERSISTENCE = 0.95;

    private static final SettingKey LONG_RUN =
            SettingKey.number("migration.fading.long-run", -1e8, 1e8).orElse(0);
    private static final SettingKey PERSISTENCE =
            SettingKey.number("migration.fading.persistence", 0, 1).orElse(DEFAULT_PERSISTENCE);
    private static final SettingKey STATED_PERSISTENCE = SettingKey.number("migration.waves.persistence", 0, 1);

    public static final Method<MigrationMethod> WAVES = new Method<>(
            "migration.waves",
            List.of(LONG_RUN, STATED_PERSISTENCE),
            (options, study) -> new TrendMigration(
                    options.number(LONG_RUN),
                    options.has(STATED_PERSISTENCE)
                            ? OptionalDouble.of(options.number(STATED_PERSISTENCE))
                            : OptionalDouble.empty()));
    public static final Method<MigrationMethod> FADING = new Method<>(
            "migration.fading",
            List.of(LONG_RUN, PERSISTENCE),
            (options, study) ->
                    new TrendMigration(options.number(LONG_RUN), OptionalDouble.of(options.number(PERSISTENCE))));

    /** Emigrants are negative. */
    private record RecentFlow(Grid shares, int lastYear, double recent, double level) {}

    @Override
    public MigrationPath fit(History history, StepNotes notes) {
        List<RecentFlow> flows = new ArrayList<>();
        double recent = 0;
        double level = 0;
        double population = 0;
        for (Flow flow : List.of(Flow.IMMIGRANTS, Flow.EMIGRANTS)) {
            List<Sample> samples = history.samples(flow);
            if (!samples.isEmpty()) {
                RecentFlow fitted = recent(flow, samples);
                flows.add(fitted);
                recent += fitted.recent();
                level += fitted.level();
                population = samples.get(samples.size() - 1).exposure().sum();
            }
        }
        Optional<InferredMigration> inferred = history.inferred();
        if (flows.isEmpty() && persistence.isEmpty() && inferred.isPresent()) {
            InferredMigration learned = inferred.get();
            level = learned.national();
            recent = level;
            population = learned.population().sum();
            flows.add(new RecentFlow(
                    StandardMigration.among(learned.population(), 1), learned.lastYear(), recent, level));
            notes.record(learned.row("", "net_international", "residual", learned.nationalResidual(), false));
            notes.record(learned.row("", "net_international", "net_migrants", level, true));
        }
        MigrationWave wave = persistence.isPresent()
                ? new MigrationWave(0, persistence.getAsDouble())
                : MigrationWave.of(recent, level, longRun, population);
        return flows.isEmpty() && longRun == 0
                ? MigrationPath.NONE
                : (year, people) -> Optional.of(net(flows, wave, year, people));
    }

    private RecentFlow recent(Flow flow, List<Sample> samples) {
        int[] years = samples.stream().mapToInt(Sample::year).toArray();
        double[] totals = samples.stream()
                .mapToDouble(sample -> flow.sign() * sample.total())
                .toArray();
        return new RecentFlow(
                shares(samples),
                years[years.length - 1],
                persistence.isPresent()
                        ? Summaries.recentMean(years, totals, FADING_HALF_LIFE)
                        : MigrationWave.recent(years, totals),
                MigrationWave.level(years, totals));
    }

    private Grid net(List<RecentFlow> flows, MigrationWave wave, int year, Grid population) {
        var net = new Grid(population.regions(), population.ages());
        double kept = 0;
        for (RecentFlow flow : flows) {
            int ahead = Math.max(0, year - flow.lastYear());
            net.add(flow.shares(), wave.left(flow.recent(), flow.level(), ahead));
            kept = Math.max(kept, wave.left(1, 1, ahead));
        }
        if (longRun != 0) {
            net.add(StandardMigration.among(population, 1), longRun * (1 - kept));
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
