package org.vigente.engine.method.targets;

import java.util.Locale;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.setting.SettingKey;

/** The indicators that take targets. */
// A setting's lists are unmodifiable, which Error Prone cannot see from their type.
@SuppressWarnings("ImmutableEnumChecker")
public enum TargetIndicator {
    TFR("fertility.targets.tfr", 0.1, 12),
    MEAN_AGE_CHILDBEARING("fertility.targets.mean-age", 18, 45),
    E0_FEMALE("mortality.targets.e0-female", 20, 110),
    E0_MALE("mortality.targets.e0-male", 20, 110),
    NET_INTERNATIONAL("migration.targets.net-migrants", -1e8, 1e8);

    private final SettingKey key;

    TargetIndicator(String id, double least, double most) {
        key = SettingKey.of(id, SettingKey.ValueType.FREE).within(least, most).orTable();
    }

    /** Its name in the table of indicators. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    SettingKey key() {
        return key;
    }

    /** The study's section that it stands in. */
    String assumption() {
        return key.id().substring(0, key.id().indexOf('.'));
    }

    static TargetIndicator lifeExpectancy(Sex sex) {
        return sex == Sex.FEMALE ? E0_FEMALE : E0_MALE;
    }
}
