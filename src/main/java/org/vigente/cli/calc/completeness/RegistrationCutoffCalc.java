package org.vigente.cli.calc.completeness;

import java.util.List;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.completeness.RegistrationCutoff;
import org.vigente.engine.demography.completeness.ReportingTriangle;

public final class RegistrationCutoffCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "registration-cutoff",
                List.of("year", "sex"),
                List.of(new Option("months", "", Message.of("calc.option.months")), RegistrationColumns.AS_OF));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        ReportingTriangle triangle = RegistrationColumns.triangle(rows, settings);
        int months = settings.integer("months", 0, 1200);
        int lastYear = triangle.firstMonth().plusMonths(triangle.months() - 1L).getYear();
        for (int year = triangle.firstMonth().getYear(); year <= lastYear; year++) {
            RegistrationCutoff.CutoffCount cohort = new RegistrationCutoff(false, months).count(triangle, year);
            RegistrationCutoff.CutoffCount period = new RegistrationCutoff(true, months).count(triangle, year);
            out.row()
                    .put("year", year)
                    .put("by_cohort", cohort.events())
                    .put("cohort_complete", cohort.complete() ? "yes" : "no")
                    .put("by_period", period.events())
                    .put("period_complete", period.complete() ? "yes" : "no");
        }
    }
}
