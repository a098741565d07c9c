package org.vigente.engine.study;

import java.util.List;
import org.vigente.engine.setting.SettingKey;

/** The settings of a source of border crossings. */
public final class CrossingKeys {
    public static final SettingKey SCALE = SettingKey.number("crossings.scale", 0, 100);
    public static final SettingKey CITIZEN =
            SettingKey.text("crossings.citizen").list();
    public static final SettingKey POST = SettingKey.text("crossings.post").list();
    public static final SettingKey FROM =
            SettingKey.integer("crossings.totals.from", 1500, 2500).required();
    public static final SettingKey TO =
            SettingKey.integer("crossings.totals.to", 1500, 2500).required();
    public static final SettingKey NET_MIGRANTS =
            SettingKey.number("crossings.totals.net-migrants", -1e9, 1e9).required();
    public static final SettingKey TOTALS =
            SettingKey.section("crossings.totals", FROM, TO, NET_MIGRANTS).list();
    public static final SettingKey FEMALE_SHARE =
            SettingKey.number("crossings.female-share", 0, 1).orElse(0.5);
    public static final SettingKey AGE_PATTERN = SettingKey.table("crossings.age-pattern");
    public static final SettingKey REGIONAL_SHARES = SettingKey.table("crossings.regional-shares");
    static final List<SettingKey> ALL =
            List.of(SCALE, CITIZEN, POST, TOTALS, FEMALE_SHARE, AGE_PATTERN, REGIONAL_SHARES);

    private CrossingKeys() {}
}
