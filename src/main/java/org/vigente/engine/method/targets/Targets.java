package org.vigente.engine.method.targets;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fitting.Method;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/** A scenario's targets. They are laid over its methods last, so that nothing else moves a figure off them. */
public record Targets(List<PlaceTargets> all) {
    public static final Targets NONE = new Targets(List.of());

    /** The method {@code targets} of an assumption. It builds the default method, which the targets are then laid over. */
    public static <T> Method<T> method(String assumption, Method<T> standard) {
        List<SettingKey> keys = Arrays.stream(TargetIndicator.values())
                .filter(indicator -> indicator.assumption().equals(assumption))
                .map(TargetIndicator::key)
                .toList();
        return new Method<>(assumption + ".targets", keys, standard::asFallback);
    }

    public static Targets read(Function<String, Options> sections, Study study) {
        return new Targets(Arrays.stream(TargetIndicator.values())
                .flatMap(indicator ->
                        PlaceTargets.read(indicator, sections.apply(indicator.assumption()), study.regions()).stream())
                .toList());
    }

    public FertilityMethod overFertility(FertilityMethod method, Study study) {
        return ofAssumption("fertility").isEmpty()
                ? method
                : method.then((path, history) -> TargetFertility.path(path, history.samples(Flow.BIRTHS), this, study));
    }

    public MortalityMethod overMortality(MortalityMethod method, Study study) {
        return ofAssumption("mortality").isEmpty()
                ? method
                : method.then((path, history) -> TargetMortality.path(path, history.samples(Flow.DEATHS), this, study));
    }

    public MigrationMethod overMigration(MigrationMethod method, Study study) {
        List<PlaceTargets> targets = ofAssumption("migration");
        return targets.isEmpty() ? method : new TargetMigration(method, targets, study, false);
    }

    List<PlaceTargets> of(TargetIndicator indicator) {
        return all.stream().filter(one -> one.indicator() == indicator).toList();
    }

    private List<PlaceTargets> ofAssumption(String assumption) {
        return all.stream()
                .filter(one -> one.indicator().assumption().equals(assumption))
                .toList();
    }
}
