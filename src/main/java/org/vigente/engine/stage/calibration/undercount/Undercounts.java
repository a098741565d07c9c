package org.vigente.engine.stage.calibration.undercount;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.vigente.engine.core.Digest;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.fitting.MethodFamily;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.national.NationalEvents;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/** The study's {@code birth-omission} or {@code death-completeness}, and the registration of their methods. */
public record Undercounts(Flow flow, Options options, Undercount method) {
    private static final String NONE = "none";

    private static final Method<Undercount> UNCORRECTED = new Method<>(
            "corrections.none",
            List.of(),
            (options, study) -> (inputs, findings) -> new Undercount.Missed(new GroupedSeries(study)::grid, 0));
    public static final MethodFamily<Undercount> BIRTH_OMISSION = MethodFamily.of(
            "birth-omission",
            List.of(
                    UNCORRECTED,
                    given(GivenUndercount.OMITTED),
                    new Method<>("birth-omission.second-source", SecondSource.KEYS, SecondSource::of),
                    new Method<>("birth-omission.census", List.of(), (options, study) -> new CensusChildren(study)),
                    new Method<>("birth-omission.brass-pf", BrassParities.KEYS, BrassParities::new)));
    public static final MethodFamily<Undercount> DEATH_COMPLETENESS = MethodFamily.of(
            "death-completeness",
            List.of(
                    UNCORRECTED,
                    given(GivenUndercount.COMPLETE),
                    new Method<>(
                            "death-completeness.death-distribution",
                            List.of(),
                            (options, study) -> new IntercensalDeaths(study)),
                    new Method<>("death-completeness.rising-trend", RisingTrend.KEYS, RisingTrend::of)));

    public static Undercounts of(Flow flow, Options options, Study study) {
        return new Undercounts(
                flow, options, (flow == Flow.BIRTHS ? BIRTH_OMISSION : DEATH_COMPLETENESS).choose(options, study));
    }

    /** Whether the source only checks the others, and gives no total or breakdown. */
    public boolean checksWith(SourceUse use) {
        return method instanceof SecondSource second
                && use.kind() == Kind.BIRTHS
                && second.source().equals(use.source());
    }

    /** The flow's years with their completeness. The methods read sums that are already made, and take no step. */
    public NavigableMap<Integer, ObservedYear> apply(Undercount.UndercountInputs inputs, Steps steps) {
        NavigableMap<Integer, ObservedYear> years =
                new TreeMap<>(inputs.evidence().years(flow));
        String name = options.text("method", NONE);
        if (name.equals(NONE) || years.isEmpty()) {
            return years;
        }
        Study study = inputs.study();
        String component = flow.label();
        String register = years.lastEntry().getValue().total().source();
        Undercount.Missed missed =
                method.estimate(inputs, new MethodFindings(steps.notes(), register, component, name));
        Digest frame = study.frameDigest();
        years.replaceAll((year, observed) -> {
            Grid shares = missed.shares().apply(year);
            if (!observed.isCovered() || shares.sum() == 0) {
                return observed;
            }
            Digest key = Steps.key(frame, options.digest(), observed.digest(), shares.values(), missed.error());
            return steps.run("omitted " + component + " " + year, key, notes -> {
                Arrays.setAll(shares.values(), i -> 1 - shares.values()[i]);
                ObservedYear corrected = observed.with(
                        observed.correction().withCompleteness(shares).withError(missed.error()));
                double complete = 1 / NationalEvents.inflation(corrected, study.regions());
                double margin = MethodFindings.NORMAL_95 * missed.error() * complete;
                double value = flow == Flow.BIRTHS ? 1 - complete : complete;
                new MethodFindings(notes, observed.total().source(), component, name)
                        .record(
                                flow == Flow.BIRTHS ? GivenUndercount.OMISSION : GivenUndercount.COMPLETENESS,
                                year,
                                value,
                                Math.max(0, value - margin),
                                Math.min(1, value + margin),
                                true);
                return corrected;
            });
        });
        return years;
    }

    private static Method<Undercount> given(SettingKey key) {
        return new Method<>(
                "corrections.given",
                List.of(key, GivenUndercount.FILE),
                (options, study) -> new GivenUndercount(options, study, key.name()));
    }
}
