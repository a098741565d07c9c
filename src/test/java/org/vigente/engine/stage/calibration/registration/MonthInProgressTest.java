package org.vigente.engine.stage.calibration.registration;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;

class MonthInProgressTest {
    @Test
    void aRunOfQuietDaysCountsAsOneDaysNews() {
        var days = new double[RegistrationDays.MOST_DAYS + 1];
        for (int day : new int[] {1, 2, 5, 6, 7, 8, 9, 12, 19}) {
            days[day] = 10;
        }
        days[14] = 1;
        int june = Period.monthNumber(2017, 6);
        var register = new RegisteredEvents(
                1,
                List.of(new RegisteredEvents.RegisteredCount(
                        new Period(june, 1), 0, june, Sums.of(days), new RegistrationDays(Sums.scaledTo(days, 1)))));
        var reached = new MonthInProgress(LocalDate.of(2017, 6, 19), new double[] {0.2, 0.2, 0.2, 0.2, 0.2, 0, 0});

        assertThat(reached.daysBefore(register, 3))
                .extracting(day -> day.today().getDayOfMonth())
                .containsExactly(12, 9, 8, 7, 6, 5);
    }
}
