package org.vigente.cli.calc;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vigente.cli.calc.completeness.ChainLadderCalc;
import org.vigente.cli.calc.completeness.DeathCompletenessCalc;
import org.vigente.cli.calc.completeness.NowcastCalc;
import org.vigente.cli.calc.completeness.RegistrationCutoffCalc;
import org.vigente.cli.calc.fertility.DampedTrendCalc;
import org.vigente.cli.calc.fertility.FertilityCalc;
import org.vigente.cli.calc.fertility.GompertzCalc;
import org.vigente.cli.calc.fertility.LogisticCalc;
import org.vigente.cli.calc.fertility.ParityRatioCalc;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.cli.calc.migration.OutMigrationCalc;
import org.vigente.cli.calc.migration.ShareTotalCalc;
import org.vigente.cli.calc.mortality.BrassLogitCalc;
import org.vigente.cli.calc.mortality.GraduateRatesCalc;
import org.vigente.cli.calc.mortality.HeligmanPollardCalc;
import org.vigente.cli.calc.mortality.LeeCarterCalc;
import org.vigente.cli.calc.mortality.LifeTableCalc;
import org.vigente.cli.calc.mortality.LimitTableCalc;
import org.vigente.cli.calc.mortality.ModelFamilyCalc;
import org.vigente.cli.calc.mortality.MortalityForecastCalc;
import org.vigente.cli.calc.mortality.OldAgeRatesCalc;
import org.vigente.cli.calc.mortality.SplitRatesCalc;
import org.vigente.cli.calc.mortality.StandardMortalityCalc;
import org.vigente.cli.calc.population.AgeHeapingCalc;
import org.vigente.cli.calc.population.CensusInterpolationCalc;
import org.vigente.cli.calc.population.CensusToJanuaryCalc;
import org.vigente.cli.calc.population.GrayCalc;
import org.vigente.cli.calc.population.IndicatorsCalc;
import org.vigente.cli.calc.population.MovingMeanCalc;
import org.vigente.cli.calc.population.SplitAgesCalc;
import org.vigente.cli.calc.population.SpragueCalc;
import org.vigente.cli.calc.population.WhittakerHendersonCalc;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Worded;
import org.vigente.engine.study.DataTable;
import org.vigente.formats.read.counts.DataTables;
import org.vigente.formats.read.counts.ReadOptions;

/** The list of methods, and the running of one on every population in a table. */
public final class Calculations {
    private static final List<Calculation> ALL = List.of(
            new LifeTableCalc(),
            new SplitRatesCalc(),
            new OldAgeRatesCalc(),
            new GraduateRatesCalc(),
            new StandardMortalityCalc(),
            new HeligmanPollardCalc(),
            new LimitTableCalc(),
            new ModelFamilyCalc(),
            new BrassLogitCalc(),
            new LeeCarterCalc(),
            new MortalityForecastCalc(),
            new DeathCompletenessCalc(),
            new FertilityCalc(),
            new GompertzCalc(),
            new ParityRatioCalc(),
            new LogisticCalc(),
            new DampedTrendCalc(),
            new SplitAgesCalc(),
            new SpragueCalc(),
            new MovingMeanCalc(),
            new WhittakerHendersonCalc(),
            new AgeHeapingCalc(),
            new GrayCalc(),
            new CensusToJanuaryCalc(),
            new CensusInterpolationCalc(),
            new IndicatorsCalc(),
            new OutMigrationCalc(),
            new ShareTotalCalc(),
            new ChainLadderCalc(),
            new NowcastCalc(),
            new RegistrationCutoffCalc());

    /** The columns that tell one population from another. */
    private static final List<String> DIMENSIONS = List.of("scenario", "region", "year", "sex");

    private Calculations() {}

    /** Every method with its columns and options, as a table. */
    public static Sheet catalogue(Language language) {
        var sheet = new Sheet();
        for (Calculation calculation : ALL) {
            Calculation.Description method = calculation.describe();
            sheet.row()
                    .put("method", method.name())
                    .put("summary", language.word(method.summary()))
                    .put("columns", language.word(method.columns()))
                    .put(
                            "options",
                            method.options().stream()
                                    .map(Calculation.Option::name)
                                    .collect(Collectors.joining(", ")));
        }
        return sheet;
    }

    /** The same for reading. */
    public static String overview(Language language) {
        return ALL.stream()
                .map(Calculation::describe)
                .map(method -> "%-21s%s\n%21s  %s\n"
                        .formatted(method.name(), language.word(method.summary()), "", language.word(method.columns())))
                .collect(Collectors.joining());
    }

    public static String help(String name, Language language) {
        Calculation.Description method = find(name).describe();
        var text = new StringBuilder(language.word("calc.help", name, method.summary(), method.columns()));
        for (Calculation.Option option : method.options()) {
            text.append("  --set %-30s%s\n"
                    .formatted(
                            option.name() + "=" + (option.fallback().isEmpty() ? "VALUE" : option.fallback()),
                            language.word(option.help())));
        }
        return text.toString();
    }

    /** Runs a method once for each population; {@code by} names further columns that tell them apart. */
    public static Sheet run(String name, Path file, ReadOptions reading, Map<String, String> options, List<String> by) {
        Calculation calculation = find(name);
        var settings = new CalcSettings(calculation.describe(), options);
        DataTable table = DataTables.read(
                file,
                file.toString(),
                reading,
                doubt -> reading.progress().accept(doubt.line()),
                Stream.of(DIMENSIONS, by, List.of("census_date"))
                        .flatMap(List::stream)
                        .toList());
        Set<String> dividing = new LinkedHashSet<>(DIMENSIONS);
        dividing.retainAll(table.columns());
        dividing.removeAll(calculation.describe().across());
        dividing.addAll(by);
        var sheet = new Sheet();
        for (Rows population : Rows.of(table).split(List.copyOf(dividing))) {
            sheet.begin(population);
            try {
                calculation.run(population, settings, sheet);
            } catch (IllegalArgumentException unsuitable) {
                throw population.invalid(Message.of(
                        "calc.cannot-run",
                        name,
                        unsuitable instanceof Worded worded
                                ? worded.message()
                                : Message.verbatim(String.valueOf(unsuitable.getMessage()))));
            }
        }
        return sheet;
    }

    private static Calculation find(String name) {
        List<String> names =
                ALL.stream().map(calculation -> calculation.describe().name()).toList();
        if (!names.contains(name)) {
            throw BadInputException.of(
                    "calc.no-method",
                    name,
                    Names.nearest(name, names)
                            .map(near -> Message.of("settings.did-you-mean", near))
                            .orElse(Message.verbatim("")));
        }
        return ALL.get(names.indexOf(name));
    }
}
