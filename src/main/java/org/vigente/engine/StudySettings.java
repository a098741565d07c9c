package org.vigente.engine;

import java.util.ArrayList;
import java.util.List;
import org.vigente.engine.method.Methods;
import org.vigente.engine.method.Scenario;
import org.vigente.engine.method.Variant;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.stage.calibration.Calibration;
import org.vigente.engine.stage.tables.DerivedSeries;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.ReleasePolicy;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.TableOptions;

/** Every key that a study may have, gathered from the classes that read them. */
public final class StudySettings {
    public static final List<SettingKey> ALL = all();

    private StudySettings() {}

    /** Refuses an unknown key at the top or under {@code observations}. It reads no table. */
    public static void requireKnownKeys(Options root) {
        root.allow(SettingKey.names(ALL)).sections(SourceUse.KEY.name()).forEach(SourceUse::requireKnownKeys);
    }

    private static List<SettingKey> all() {
        List<SettingKey> keys = new ArrayList<>(Study.KEYS);
        keys.addAll(List.of(
                Calibration.KEY,
                Scenario.KEY,
                Variant.KEY,
                Uncertainty.SECTION,
                ReleasePolicy.SECTION,
                TableOptions.KEY,
                DerivedSeries.KEY));
        keys.addAll(Methods.KEYS);
        return List.copyOf(keys);
    }
}
