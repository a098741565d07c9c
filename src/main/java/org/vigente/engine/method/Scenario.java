package org.vigente.engine.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.method.fertility.AdjustedFertility;
import org.vigente.engine.method.fertility.CombinedSources;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fertility.SexRatioAtBirth;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.mortality.AdjustedMortality;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.method.mortality.RefinedMortality;
import org.vigente.engine.method.moves.InternalMigrationMethod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.method.subnational.SubnationalMethod;
import org.vigente.engine.method.targets.Targets;
import org.vigente.engine.result.Result;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Study;

/**
 * One set of assumptions. All scenarios share the main one's estimates, and part from it after the last observed year.
 *
 * @param digest of its assumptions, whatever its name
 */
public record Scenario(
        String name,
        FertilityMethod fertility,
        IntToDoubleFunction sexRatioAtBirth,
        MortalityMethod mortality,
        MigrationMethod migration,
        InternalMigrationMethod internalMigration,
        SubnationalMethod subnational,
        Targets targets,
        Digest digest) {

    private static final int MOST_SCENARIOS = 20;

    public static final SettingKey KEY = SettingKey.overrides("scenarios", Methods.KEYS);

    /** The main scenario, then the study's others in order of name, then its variants. */
    public static List<Scenario> allOf(Study study) {
        Options root = study.options();
        Options listed = root.section("scenarios");
        if (listed.keys().size() > MOST_SCENARIOS) {
            throw root.invalid("scenarios", Message.of("method.too-many-scenarios", MOST_SCENARIOS));
        }
        List<Scenario> scenarios = new ArrayList<>(List.of(read(Result.MAIN, root::method, study)));
        for (String name : listed.keys().stream().sorted().toList()) {
            if (name.equals(Result.MAIN) || !Names.isIdentifier(name)) {
                throw listed.invalid(name, Message.of("method.scenario-name"));
            }
            Options overrides = listed.section(name).allow(Study.ASSUMPTIONS);
            scenarios.add(read(name, key -> overridden(root.method(key), overrides.method(key)), study));
        }
        for (Variant variant : Variant.allOf(study)) {
            if (listed.keys().contains(variant.label())) {
                throw listed.invalid(variant.label(), Message.of("targets.variant-name"));
            }
            scenarios.add(variant.of(scenarios.get(0), study));
        }
        return List.copyOf(scenarios);
    }

    /** The main scenario's methods alone. A target forecasts nothing, so past errors are measured without it. */
    public static Scenario withoutTargets(Scenario main, Study study) {
        return main.targets().all().isEmpty() ? main : read(main.name(), study.options()::method, Targets.NONE, study);
    }

    public Paths fit(History history, StepNotes notes) {
        return new Paths(
                fertility.fit(history, notes),
                sexRatioAtBirth,
                mortality.fit(history, notes),
                migration.fit(history, notes),
                internalMigration.fit(history, notes));
    }

    /** A scenario changes the settings that it names. If it names another method, the old method's settings go. */
    private static Options overridden(Options main, Options changes) {
        if (!changes.has("method") || changes.text("method").equals(main.text("method", ""))) {
            return changes.keys().isEmpty() ? main : main.overriddenBy(changes);
        }
        String[] dropped = main.keys().stream()
                .filter(key -> !key.equals(SexRatioAtBirth.KEY.name()))
                // Under logistic mortality, the year of convergence is one of the method's own settings.
                .filter(key -> !key.equals(AdjustedMortality.CONVERGE_BY.name())
                        || main.text("method", "").equals("logistic"))
                .filter(key -> changes.text("method").equals("given")
                        || !List.of(CombinedSources.KEY.name(), RefinedMortality.KEY.name())
                                .contains(key))
                .toArray(String[]::new);
        return main.without(dropped).overriddenBy(changes);
    }

    private static Scenario read(String name, Function<String, Options> sections, Study study) {
        return read(name, sections, Targets.read(sections, study), study);
    }

    private static Scenario read(String name, Function<String, Options> sections, Targets targets, Study study) {
        Options births = sections.apply("fertility");
        Options deaths = sections.apply("mortality");
        FertilityMethod fertility =
                AdjustedFertility.converging(Methods.FERTILITY.choose(births, study), births, study);
        MortalityMethod mortality = RefinedMortality.graduating(
                AdjustedMortality.converging(Methods.MORTALITY.choose(deaths, study), deaths, study), deaths, study);
        return new Scenario(
                name,
                CombinedSources.of(targets.overFertility(fertility, study), births),
                SexRatioAtBirth.of(births),
                RefinedMortality.byRule(targets.overMortality(mortality, study), study),
                targets.overMigration(Methods.MIGRATION.choose(sections.apply("migration"), study), study),
                Methods.INTERNAL_MIGRATION.choose(sections.apply("internal-migration"), study),
                Methods.SUBNATIONAL.choose(sections.apply("subnational"), study),
                targets,
                Steps.key(Study.ASSUMPTIONS.stream()
                        .map(key -> sections.apply(key).digest())
                        .toList()));
    }
}
