package org.vigente.engine.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.method.fertility.CombinedSources;
import org.vigente.engine.method.fertility.FertilityMethod;
import org.vigente.engine.method.fertility.SexRatioAtBirth;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.migration.MigrationMethod;
import org.vigente.engine.method.mortality.MortalityMethod;
import org.vigente.engine.method.mortality.RefinedMortality;
import org.vigente.engine.method.moves.InternalMigrationMethod;
import org.vigente.engine.method.paths.Paths;
import org.vigente.engine.method.subnational.SubnationalMethod;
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
        Digest digest) {

    private static final int MOST_SCENARIOS = 20;

    public static final SettingKey KEY = SettingKey.overrides("scenarios", Methods.KEYS);

    /** The main scenario, then the study's others in order of name. */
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
        return List.copyOf(scenarios);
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
                .filter(key -> changes.text("method").equals("given")
                        || !List.of(CombinedSources.KEY.name(), RefinedMortality.KEY.name())
                                .contains(key))
                .toArray(String[]::new);
        return main.without(dropped).overriddenBy(changes);
    }

    private static Scenario read(String name, Function<String, Options> sections, Study study) {
        return new Scenario(
                name,
                CombinedSources.of(
                        Methods.FERTILITY.choose(sections.apply("fertility"), study), sections.apply("fertility")),
                SexRatioAtBirth.of(sections.apply("fertility")),
                RefinedMortality.of(
                        Methods.MORTALITY.choose(sections.apply("mortality"), study),
                        sections.apply("mortality"),
                        study),
                Methods.MIGRATION.choose(sections.apply("migration"), study),
                Methods.INTERNAL_MIGRATION.choose(sections.apply("internal-migration"), study),
                Methods.SUBNATIONAL.choose(sections.apply("subnational"), study),
                Steps.key(Study.ASSUMPTIONS.stream()
                        .map(key -> sections.apply(key).digest())
                        .toList()));
    }
}
