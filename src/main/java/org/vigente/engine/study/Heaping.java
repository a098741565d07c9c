package org.vigente.engine.study;

import java.util.Arrays;
import org.vigente.engine.demography.base.GrayCorrection;
import org.vigente.engine.setting.SettingKey;

/** The {@code age-heaping} setting of a census or of a source of deaths. */
public final class Heaping {
    public static final SettingKey KEY = SettingKey.choice("census.age-heaping", "keep", "gray");

    /** Gray's weights span 31 ages, which makes this the lowest open age that leaves something to correct. */
    public static final int LEAST_OPEN_AGE = 30;

    /** Older counts are too few, and fall too steeply, for a cubic. */
    private static final int OLDEST = 100;

    private static final int ORDER = 2;

    private Heaping() {}

    public static boolean isCorrected(Options options) {
        return options.choice(KEY).equals("gray");
    }

    /** Counts by single age from 0, the last age open, after Gray's correction. */
    public static double[] corrected(double[] counts) {
        double[] young = GrayCorrection.keepingTotal(Arrays.copyOf(counts, Math.min(counts.length, OLDEST + 1)), ORDER);
        double[] all = counts.clone();
        System.arraycopy(young, 0, all, 0, young.length);
        return all;
    }
}
