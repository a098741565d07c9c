package org.vigente.cli.calc.completeness;

import java.time.YearMonth;
import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.demography.completeness.Nowcast;
import org.vigente.engine.demography.completeness.ReportingTriangle;

public final class NowcastCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description("nowcast", List.of("year", "sex"), List.of(RegistrationColumns.AS_OF));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        ReportingTriangle triangle = RegistrationColumns.triangle(rows, settings);
        Nowcast nowcast = Nowcast.of(triangle);
        for (int month = 0; month < nowcast.months(); month++) {
            YearMonth calendar = triangle.firstMonth().plusMonths(month);
            out.row()
                    .put("year", calendar.getYear())
                    .put("month", calendar.getMonthValue())
                    .put("registered", nowcast.reported(month))
                    .put("estimate", nowcast.estimate(month))
                    .put("standard_error", nowcast.standardError(month));
        }
    }
}
