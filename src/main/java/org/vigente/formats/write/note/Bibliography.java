package org.vigente.formats.write.note;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.formats.write.published.StatedMethod;

/** The works behind each method, as the manual cites them. */
final class Bibliography {
    private static final String URUGUAY =
            "Instituto Nacional de Estadística, Uruguay. Estimaciones y proyecciones de la población de Uruguay, Revisión 2013.";
    private static final String PROSPECTS =
            "United Nations, Population Division (2024). World Population Prospects 2024.";
    private static final String DAMPING =
            "Gardner, E. S. and McKenzie, E. (1985). Forecasting trends in time series. Management Science 31(10).";
    private static final String LEE_CARTER =
            "Lee, R. D. and Carter, L. R. (1992). Modeling and forecasting U.S. mortality."
                    + " Journal of the American Statistical Association 87(419).";
    private static final String ECUADOR = "INEC, Ecuador. Population projections 2010-2050.";
    private static final String COHORT_RATIOS =
            "Hamilton, C. H. and Perry, J. (1962). A short method for projecting population"
                    + " by age from one decennial census to another. Social Forces 41(2).";
    private static final String PROJECTION = "United Nations, Population Division. The R package ccmppWPP.";

    private static final Map<String, List<String>> BY_METHOD = Map.ofEntries(
            Map.entry(
                    "fertility.transition",
                    List.of(
                            DAMPING,
                            PROSPECTS,
                            "Bongaarts, J. and Feeney, G. (1998). On the quantum and tempo of fertility. Population and Development Review 24(2).")),
            Map.entry("fertility.damped-trend", List.of(DAMPING)),
            Map.entry("fertility.logistic", List.of(URUGUAY)),
            Map.entry("mortality.pooled-gains", List.of(LEE_CARTER, PROSPECTS)),
            Map.entry("mortality.lee-carter", List.of(LEE_CARTER)),
            Map.entry("mortality.logistic", List.of(URUGUAY)),
            Map.entry("internal-migration.pool", List.of(URUGUAY)),
            Map.entry("internal-migration.residual", List.of(COHORT_RATIOS)),
            Map.entry("subnational.remainder", List.of(URUGUAY)),
            Map.entry(
                    "late-registration.nowcast",
                    List.of(
                            "Mack, T. (2000). Credible claims reserves: the Benktander method. ASTIN Bulletin 30(2), 333-347.")),
            Map.entry("late-registration.cohort", List.of(ECUADOR)),
            Map.entry("late-registration.period", List.of(ECUADOR)),
            Map.entry(
                    "birth-omission.brass-pf",
                    List.of("United Nations (1983). Manual X: Indirect Techniques for Demographic Estimation.")));

    private Bibliography() {}

    /** In alphabetical order, with that of the projection step. */
    static List<Message> of(List<StatedMethod> methods) {
        return Stream.concat(
                        Stream.of(PROJECTION),
                        methods.stream().flatMap(method -> BY_METHOD.getOrDefault(method.id(), List.of()).stream()))
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .map(Message::verbatim)
                .toList();
    }
}
