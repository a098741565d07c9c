package org.vigente.engine.stage.uncertainty;

import java.util.List;
import java.util.Optional;
import org.vigente.engine.core.Message;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** The study's {@code uncertainty} section. */
public record Uncertainty(int trajectories, int seed, BoundedIndicators bounded, List<StatedEvent> events) {
    public static final String KEY = "uncertainty";
    public static final int FEWEST_TRAJECTORIES = 10;
    public static final int MOST_TRAJECTORIES = 20_000;

    private static final int DEFAULT_TRAJECTORIES = 1000;
    /** A study with many age bands and derived series has a lower limit. */
    private static final int FIGURES_ALLOWED_FOR = 24;

    /** The paths of a place above the regions are held until its last region is added, at four bytes for each figure. */
    private static final long MOST_HELD = 10_000_000;

    private static final SettingKey TRAJECTORIES = SettingKey.integer(
                    "uncertainty.trajectories", FEWEST_TRAJECTORIES, MOST_TRAJECTORIES)
            .orElse(DEFAULT_TRAJECTORIES);
    private static final SettingKey SEED =
            SettingKey.integer("uncertainty.seed", 0, Integer.MAX_VALUE).orElse(1);
    public static final SettingKey SECTION = SettingKey.section("uncertainty", TRAJECTORIES, SEED, StatedEvent.KEY);

    /** Empty for a study that asks for no intervals. */
    public static Optional<Uncertainty> of(Study study) {
        if (!study.options().has(KEY)) {
            return Optional.empty();
        }
        Options options = study.options().section(SECTION);
        int trajectories = options.integer(TRAJECTORIES);
        long each = (study.regions().places() - study.regions().count() + 1L)
                * (study.timeline().horizon() - study.timeline().baseYear() + 1);
        BoundedIndicators bounded = BoundedIndicators.of(study);
        each *= 1 + (bounded.sums() + PlaceTrajectories.OF_EVENTS) / FIGURES_ALLOWED_FOR;
        if (each * trajectories > MOST_HELD) {
            throw options.invalid("trajectories", Message.of("stage.too-many-trajectories", MOST_HELD / each));
        }
        return Optional.of(new Uncertainty(
                trajectories, options.integer(SEED), bounded, StatedEvent.allOf(options, study, bounded.labels())));
    }
}
