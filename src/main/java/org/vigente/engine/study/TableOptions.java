package org.vigente.engine.study;

import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.core.AgeRange;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.setting.SettingKey;

/**
 * The study's {@code tables} section: what is published beyond the defaults.
 *
 * @param regionalRates whether every region has its rates by age and its life tables, and not the country alone
 * @param ageBands further indicators of population
 * @param regionalHorizon the last year with rows for regions
 */
public record TableOptions(boolean regionalRates, List<AgeBand> ageBands, int regionalHorizon, Digest digest) {

    private static final SettingKey REGIONAL_RATES =
            SettingKey.flag("tables.regional-rates").orElse(false);
    private static final SettingKey AGE_BANDS =
            SettingKey.text("tables.age-bands").list();
    private static final SettingKey REGIONAL_HORIZON = SettingKey.integer("tables.regional-horizon", 1500, 9999);
    public static final SettingKey KEY = SettingKey.section("tables", REGIONAL_RATES, AGE_BANDS, REGIONAL_HORIZON);

    /** The ages from one up to but not including another. */
    public record AgeBand(String indicator, int fromAge, int toAge) {}

    static TableOptions of(Options tables, Timeline timeline, int openAge) {
        List<AgeBand> bands = new ArrayList<>();
        for (Options item : tables.items(AGE_BANDS)) {
            AgeRange band = AgeRange.parse(item.text(AGE_BANDS))
                    .orElseThrow(() -> item.invalid("age-bands", Message.of("settings.write-age-band")));
            int from = band.first();
            int to = band.end(openAge);
            if (to <= from
                    || from % timeline.step() != 0
                    || (!band.isOpen() && (to > openAge || to % timeline.step() != 0))) {
                throw item.invalid("age-bands", Message.of("settings.band-of-groups"));
            }
            bands.add(new AgeBand("population_" + band.suffix(), from, to));
        }
        return new TableOptions(
                tables.flag(REGIONAL_RATES),
                bands.stream().distinct().toList(),
                tables.integer(
                        REGIONAL_HORIZON.within(timeline.baseYear(), 9999).orElse(9999)),
                tables.digest());
    }
}
