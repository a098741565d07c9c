package org.vigente.engine.demography.mortality;

import java.util.Arrays;
import org.vigente.engine.demography.Require;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.curve.MonotoneRoot;

/**
 * The age pattern of mortality that stands in where a study has none, and the default limit table.
 *
 * <p>From age 1, m(x) is the sum of four causes: childhood, c x^-1.4; a background that rises to its adult level g
 * around age 16; a young-adult hump, h exp(-6 ln(x / 23)^2); and senescence by Kannisto's z / (1 + z) with
 * z = b exp(b (x + 0.5 - M)). The parameters are round figures chosen for six stages of the mortality transition,
 * not a fit to any country, and are interpolated log-linearly between stages. The stage is solved to give the life
 * expectancy. No real population has exactly this pattern: it knows nothing of AIDS, war or violence.
 */
public final class StandardMortality {
    /** Per stage: m0, c, g, h, the modal age M and the slope b, for life expectancies of about 35 to 100. */
    private static final double[][] STAGES = {
        {0.2200, 0.07000, 0.00800, 0.00200, 70.0, 0.080},
        {0.0950, 0.02000, 0.00320, 0.00150, 76.0, 0.088},
        {0.0280, 0.00250, 0.00070, 0.00100, 81.0, 0.098},
        {0.0035, 0.00030, 0.00014, 0.00050, 88.5, 0.118},
        {0.0012, 0.00010, 0.00005, 0.00015, 96.0, 0.130},
        {0.0004, 0.00004, 0.00002, 0.00005, 106.0, 0.140}
    };

    /** The boys' and men's parameters over those of girls and women at the same stage; h is the men's own. */
    private static final double[] MALE_RATIOS = {1.15, 1.05, 1.3, 1, 0.95, 0.88};

    private static final double FEMALE_HUMP_RATIO = 0.2;
    private static final double FIRST_STAGE = -1.5;
    private static final double LAST_STAGE = 7.5;
    private static final int OLDEST_AGE = 130;

    private StandardMortality() {}

    /**
     * Death rates at single ages 0 to {@code openAge} that give the life expectancy at birth. It is met from 15 to 115
     * years; far outside that range the nearest table is returned.
     */
    public static double[] rates(Sex sex, double lifeExpectancy, int openAge) {
        Require.positive("quantity.life-expectancy", lifeExpectancy);
        Require.atLeast("quantity.the-open-age", openAge, 1);
        double stage = MonotoneRoot.solve(
                trial -> LifeTable.lifeExpectancy(sex, atStage(sex, trial, openAge)),
                lifeExpectancy,
                FIRST_STAGE,
                LAST_STAGE);
        return atStage(sex, stage, openAge);
    }

    static double[] atStage(Sex sex, double stage, int openAge) {
        int below = (int) Math.max(0, Math.min(STAGES.length - 2, Math.floor(stage)));
        double[] p = new double[MALE_RATIOS.length];
        for (int i = 0; i < p.length; i++) {
            p[i] = STAGES[below][i]
                    * StrictMath.pow(STAGES[below + 1][i] / STAGES[below][i], stage - below)
                    * (sex == Sex.MALE ? MALE_RATIOS[i] : 1);
        }
        double hump = sex == Sex.MALE ? p[3] : p[3] * FEMALE_HUMP_RATIO;
        double[] mx = new double[Math.max(openAge, OLDEST_AGE) + 1];
        mx[0] = p[0];
        for (int age = 1; age < mx.length; age++) {
            double fromHump = StrictMath.log(age / 23.0);
            double z = p[5] * StrictMath.exp(p[5] * (age + 0.5 - p[4]));
            mx[age] = p[1] * StrictMath.pow(age, -1.4)
                    + p[2] * (0.35 + 0.65 / (1 + StrictMath.exp((16 - age) / 2.0)))
                    + hump * StrictMath.exp(-6 * fromHump * fromHump)
                    + z / (1 + z);
        }
        double[] rates = Arrays.copyOf(mx, openAge + 1);
        rates[openAge] = 1 / LifeTable.complete(sex, mx).ex(openAge);
        return rates;
    }
}
