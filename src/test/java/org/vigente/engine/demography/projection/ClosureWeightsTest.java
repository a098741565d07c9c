package org.vigente.engine.demography.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vigente.engine.demography.Grid;

/** The censuses of Revision 2013, section 2.1 d: 1 January 1986 and 2012, with an error of 1 in every cohort. */
@Tag("validation")
class ClosureWeightsTest {
    private static final int OPEN = 100;

    @Test
    void sharesAreThePapersFractions() {
        var error = new Grid(1, OPEN + 2);
        Arrays.fill(error.values(), 1);
        var closure = new Closure(1986, 2012, error, error);
        var people = new Grid(1, OPEN + 1);
        for (int year = 1986; year < 2012; year++) {
            Cohorts cohorts = Cohorts.of(people, 0);
            closure.apply(cohorts, year, year + 1, new Balance(1));
            people = cohorts.byAge(1);
            int passed = year + 1 - 1986;
            assertThat(people.get(0, 0, year - 1950)).isCloseTo(passed / 26.0, within(1e-12));
            for (int cohort = 1; cohort <= passed; cohort++) {
                int age = passed - cohort;
                assertThat(people.get(0, 0, age))
                        .as("born in %d, aged %d", 1985 + cohort, age)
                        .isCloseTo((2.0 * (age + 1) - 1) / (53 - 2 * cohort), within(1e-12));
            }
        }
    }
}
