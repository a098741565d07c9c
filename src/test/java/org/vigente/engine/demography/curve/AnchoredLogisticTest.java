package org.vigente.engine.demography.curve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vigente.engine.demography.curve.AnchoredLogistic.LogisticCurve;
import org.vigente.engine.demography.curve.AnchoredLogistic.PastAsymptote;
import org.vigente.engine.demography.curve.AnchoredLogistic.TooFewYears;
import org.vigente.testing.Csv;

class AnchoredLogisticTest {
    private static final double[] FALLING = {2.4, 2.3, 2.25, 2.1, 2.12, 2.0, 2.06};

    @ParameterizedTest
    @Tag("validation")
    @CsvSource({"male,40", "female,65"})
    void reproducesUruguaysLifeExpectancy(String sex, double lower) {
        double[] printed = Csv.read(Path.of("src/test/resources/papers/uruguay-life-expectancy.csv"))
                .numbers(sex);
        double[] series = new double[16];
        Arrays.fill(series, Double.NaN);
        series[0] = printed[0];
        series[15] = printed[1];
        LogisticCurve curve = assertInstanceOf(LogisticCurve.class, AnchoredLogistic.fit(1996, series, lower, 110, 3));
        assertEquals(printed[2], curve.at(2025, 2050), 0.03);
        assertEquals(printed[3], curve.at(2050, 2050), 0.03);
    }

    @Test
    void startsFromTheLastMeanAndEndsOnTheTrend() {
        LogisticCurve curve = assertInstanceOf(LogisticCurve.class, AnchoredLogistic.fit(2005, FALLING, 1.7, 5, 3));
        assertEquals((2.12 + 2.0 + 2.06) / 3, curve.at(2010, 2050), 1e-12);
        double factor = curve.anchorValue() / curve.trend(2010);
        assertEquals((1 + factor) / 2, curve.at(2030, 2050) / curve.trend(2030), 1e-12);
        assertEquals(curve.trend(2060), curve.at(2060, 2050), 1e-12);
        assertEquals(factor, curve.at(2011, 2008) / curve.trend(2011), 1e-12);
    }

    @Test
    void saysWhyThereIsNoCurve() {
        double[] through = {2.0, 1.95, 1.9, 1.8, 1.6};
        assertEquals(new PastAsymptote(2019, 1.6, 1.7), AnchoredLogistic.fit(2015, through, 1.7, 5, 3));
        assertEquals(new PastAsymptote(2015, 2.0, 2.0), AnchoredLogistic.fit(2015, through, 1, 2, 1));
        assertEquals(new TooFewYears(1), AnchoredLogistic.fit(2015, new double[] {2}, 1.7, 5, 3));
    }

    @Test
    void aValueAfterAGapIsTheAnchor() {
        double[] series = {2.4, 2.3, 2.25, 2.1, Double.NaN, 1.9};
        LogisticCurve curve = assertInstanceOf(LogisticCurve.class, AnchoredLogistic.fit(2005, series, 1.7, 5, 3));
        assertEquals(1.9, curve.at(2010, 2050), 1e-12);
    }
}
