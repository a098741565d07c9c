package org.vigente.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final Pattern BAND = Pattern.compile("(\\d{1,3})(?:\\s*-\\s*(\\d{1,3})|(\\+))?");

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
            Matcher band = BAND.matcher(item.text(AGE_BANDS));
            if (!band.matches()) {
                throw item.invalid("age-bands", Message.of("settings.write-age-band"));
            }
            int from = Integer.parseInt(band.group(1));
            boolean open = band.group(3) != null;
            int to = open ? openAge + 1 : Integer.parseInt(band.group(band.group(2) == null ? 1 : 2)) + 1;
            if (to <= from || from % timeline.step() != 0 || (!open && (to > openAge || to % timeline.step() != 0))) {
                throw item.invalid("age-bands", Message.of("settings.band-of-groups"));
            }
            bands.add(new AgeBand("population_" + from + "_" + (open ? "plus" : String.valueOf(to - 1)), from, to));
        }
        return new TableOptions(
                tables.flag(REGIONAL_RATES),
                bands.stream().distinct().toList(),
                tables.integer(
                        REGIONAL_HORIZON.within(timeline.baseYear(), 9999).orElse(9999)),
                tables.digest());
    }
}
