package org.vigente.engine.stage.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The worked example of docs/methods/estimates.md. */
class YearLevelTest {
    @Test
    void halfAYearThatIsFivePerCentUpRaisesTheRestByLess() {
        assertEquals(1.037, FlowEstimate.level(0.5, 8400, 8000), 0.0005);
    }
}
