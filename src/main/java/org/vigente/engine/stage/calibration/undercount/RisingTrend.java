package org.vigente.engine.stage.calibration.undercount;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.mortality.RisingDeaths;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.national.NationalEvents;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** Death completeness by {@link RisingDeaths}. Only earlier years raise a year, so a new one changes no old one. */
record RisingTrend(int fromAge, List<Integer> exempt) implements Undercount {
    private static final int FIRST_AGE = 5;

    /** A year this far above the highest before it, beyond chance, is an epidemic and sets no trend. */
    private static final double EPIDEMIC = 1.15;

    private static final SettingKey FROM_AGE = SettingKey.integer(
                    "death-completeness.rising-trend.from-age", 0, Cell.MAX_AGE)
            .orElse(FIRST_AGE);
    private static final SettingKey EXEMPT = SettingKey.integer("death-completeness.rising-trend.exempt", 1500, 2500)
            .list();
    static final List<SettingKey> KEYS = List.of(FROM_AGE, EXEMPT);

    static RisingTrend of(Options options, Study study) {
        return new RisingTrend(
                options.integer(FROM_AGE.upTo(study.openAge())),
                options.items(EXEMPT).stream().map(item -> item.integer(EXEMPT)).toList());
    }

    @Override
    public Missed estimate(UndercountInputs inputs, MethodFindings findings) {
        int ages = inputs.study().ages();
        NavigableMap<Integer, ObservedYear> whole =
                new TreeMap<>(inputs.evidence().years(Flow.DEATHS));
        whole.values().removeIf(year -> !year.seesAll());
        List<Integer> years = List.copyOf(whole.keySet());
        var totals = new double[years.size()];
        var skipped = new boolean[totals.length];
        double highest = 0;
        for (int i = 0; i < totals.length; i++) {
            int year = years.get(i);
            double share = NationalEvents.nearestShape(whole, year, ages)
                    .map(shape -> Sums.of(shape[0], fromAge, ages) + Sums.of(shape[1], fromAge, ages))
                    .orElse(1.0);
            totals[i] = Math.max(0, share * NationalEvents.total(Objects.requireNonNull(whole.get(year))));
            // After a gap, a great rise may be mere growth.
            boolean follows = i > 0 && years.get(i - 1) == year - 1 && highest > 0;
            boolean epidemic = follows && totals[i] > EPIDEMIC * highest + 3 * Math.sqrt(highest);
            skipped[i] = exempt.contains(year) || epidemic;
            highest = skipped[i] ? highest : Math.max(highest, totals[i]);
            if (epidemic && !exempt.contains(year)) {
                findings.notes().warn("trend-exempt", Message.of("stage.trend-exempt", StepNotes.YEARS), year);
            }
        }
        double[] factors = RisingDeaths.factors(totals, skipped);
        var schedule = new GroupedSeries(inputs.study());
        for (int i = 0; i < factors.length; i++) {
            double missed = 1 - 1 / factors[i];
            if (missed > MOST_MISSED) {
                findings.notes()
                        .warn(
                                "completeness-unknown",
                                Message.of("stage.far-below-trend", StepNotes.YEARS),
                                years.get(i));
            }
            schedule.put(schedule.from(fromAge), years.get(i), missed > MOST_MISSED ? 0 : missed);
        }
        return new Missed(schedule::grid, 0);
    }
}
