package org.vigente.cli.studies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.analysis.backtest.ForecastOutcome;
import org.vigente.analysis.backtest.MonthlyBacktest;
import org.vigente.analysis.backtest.RegionalBacktest;
import org.vigente.analysis.backtest.RegionalBacktest.RegionalTrial;
import org.vigente.analysis.backtest.Replay;
import org.vigente.analysis.backtest.Score;
import org.vigente.analysis.backtest.YearlyBacktest;
import org.vigente.cli.options.ListFormat;
import org.vigente.cli.terminal.Terminal;
import org.vigente.cli.terminal.TextTable;
import org.vigente.engine.Engine;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.stage.uncertainty.Uncertainty;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.StudyDefinition;
import org.vigente.formats.read.study.LoadedStudy;
import org.vigente.formats.read.study.StudyFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores a study's forecasts from past origins. */
@Command(
        name = "backtest",
        description = "Reruns a study from past origins with only what was known then, and prints its errors.")
@SuppressWarnings("NullAway.Init")
public final class BacktestCommand implements Callable<Integer> {
    private static final int LONGEST_HORIZON = 100;
    /** Apart, so that other commands do not wait for Jackson to load. */
    private static final class Json {
        static final ObjectMapper MAPPER = new ObjectMapper()
                .registerModule(new SimpleModule().addSerializer(LocalDate.class, ToStringSerializer.instance));
    }

    enum Mode {
        YEARLY,
        MONTHLY,
        REGIONS
    }

    @Spec
    CommandSpec spec;

    @Mixin
    ListFormat format;

    @Parameters(paramLabel = "STUDY.yaml", description = "The study file.")
    Path studyFile;

    @Option(
            names = "--origins",
            paramLabel = "YEARS",
            description = "The last years known, as 2011-2019 or 2011,2015. By default, every year from the base's.")
    @Nullable
    String origins;

    @Option(names = "--horizons", paramLabel = "YEARS", description = "Years ahead, as 1-10. By default, 1,3,5,10.")
    String horizons = "1,3,5,10";

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description =
                    "yearly, monthly for sources with registration dates, or regions for later censuses and stocks. By default, all.")
    @Nullable
    Mode mode;

    @Option(names = "--region", paramLabel = "NAME", description = "The region to score by year. By default, total.")
    String region = Regions.TOTAL;

    @Option(
            names = "--trajectories",
            paramLabel = "N",
            description = "Score the intervals of so many trajectories. By default, as the study says.")
    @Nullable
    Integer trajectories;

    @Override
    public Integer call() {
        NavigableSet<Integer> ahead = numbers("--horizons", horizons, 1, LONGEST_HORIZON);
        LoadedStudy loaded = StudyFiles.read(studyFile, Terminal.of(spec)::note);
        loaded.checks().forEach(doubt -> Terminal.of(spec).note(doubt.line()));
        Study study = Engine.validate(withTrajectories(loaded.definition()));
        String place = place(study.regions());
        // From an earlier origin, the base itself would be knowledge of the future.
        int first = study.timeline().baseYear();
        NavigableSet<Integer> years = origins == null ? null : numbers("--origins", origins, first, first + 300);
        var replay = new Replay(study, loaded.snapshot());
        List<ForecastOutcome> yearly = new ArrayList<>();
        if (mode == null || mode == Mode.YEARLY) {
            var backtest = new YearlyBacktest(replay, place);
            (years == null ? backtest.origins() : years).forEach(year -> yearly.addAll(backtest.trials(year, ahead)));
        }
        List<ForecastOutcome> monthly = mode == Mode.MONTHLY || (mode == null && place.equals(Regions.TOTAL))
                ? monthly(new MonthlyBacktest(replay), years)
                : List.of();
        List<RegionalTrial> regional =
                mode == null || mode == Mode.REGIONS ? regional(new RegionalBacktest(replay), years, ahead) : List.of();
        if (mode == Mode.REGIONS && regional.isEmpty()) {
            throw BadInputException.of("stocks.backtest.nothing");
        }
        if (yearly.isEmpty() && monthly.isEmpty() && regional.isEmpty()) {
            throw new BadInputException(
                    mode == Mode.MONTHLY
                            ? "There is nothing to score by month. That needs births or deaths with registration dates, from before the origins to a year after them."
                            : "There is nothing to score. That needs observed years after the origins, which start with the base's year, %d. Choose an earlier base, or other --origins and --horizons."
                                    .formatted(first));
        }
        ObjectNode report =
                Json.MAPPER.createObjectNode().put("study", study.name()).put("region", place);
        report.set("yearly", section(yearly));
        report.set("monthly", section(monthly));
        report.set("regions", Json.MAPPER.valueToTree(regional));
        PrintWriter out = spec.commandLine().getOut();
        format.print(report, out, () -> {
            print(out, "Forecasts", "years ahead", yearly);
            print(out, "Nowcasts", "months back", monthly);
            if (!yearly.isEmpty() || !monthly.isEmpty()) {
                out.println("Each method shows its mean absolute percentage error, and then its bias.");
            }
            print(Terminal.of(spec), regional);
        });
        return 0;
    }

    private StudyDefinition withTrajectories(StudyDefinition definition) {
        if (trajectories == null) {
            return definition;
        }
        if (trajectories == 0) {
            return definition.without(Uncertainty.KEY);
        }
        if (trajectories < Uncertainty.FEWEST_TRAJECTORIES || trajectories > Uncertainty.MOST_TRAJECTORIES) {
            throw new BadInputException("--trajectories: write a number from %d to %d, or 0 for no intervals."
                    .formatted(Uncertainty.FEWEST_TRAJECTORIES, Uncertainty.MOST_TRAJECTORIES));
        }
        String seed = definition.options().section(Uncertainty.KEY).text("seed", "");
        Map<String, Setting> settings =
                Map.of("trajectories", new Setting.Text(trajectories.toString(), 0), "seed", new Setting.Text(seed, 0));
        return definition.with(Uncertainty.KEY, new Setting.Section(settings, 0));
    }

    private String place(Regions regions) {
        int place = regions.find(region);
        if (place == Regions.NO_PLACE) {
            throw new BadInputException("--region: the study has no region '%s'. Did you mean '%s'?"
                    .formatted(region, Names.nearest(region, regions.names()).orElse(Regions.TOTAL)));
        }
        if (mode == Mode.MONTHLY && place != regions.total()) {
            throw new BadInputException("--region: months are scored for the whole country only. Leave it out.");
        }
        return regions.name(place);
    }

    private static List<ForecastOutcome> monthly(MonthlyBacktest backtest, @Nullable NavigableSet<Integer> years) {
        List<Integer> months = years == null
                ? List.copyOf(backtest.origins())
                : years.stream()
                        .flatMap(year ->
                                IntStream.range(12 * year, 12 * year + 12).boxed())
                        .toList();
        return months.stream().flatMap(month -> backtest.trials(month).stream()).toList();
    }

    /** Censuses seldom lie at the usual horizons, so only those that were asked for leave any out. */
    private List<RegionalTrial> regional(
            RegionalBacktest backtest, @Nullable NavigableSet<Integer> years, Set<Integer> ahead) {
        boolean asked = spec.commandLine().getParseResult().hasMatchedOption("--horizons");
        return (years == null ? backtest.origins() : years)
                .stream()
                        .flatMap(origin -> backtest.trials(origin, asked ? ahead : Set.of()).stream())
                        .toList();
    }

    private static void print(Terminal terminal, List<RegionalTrial> trials) {
        if (trials.isEmpty()) {
            return;
        }
        terminal.out().printf("%n%s%n%n", terminal.text(Message.of("stocks.backtest.title")));
        TextTable<RegionalTrial> table = TextTable.of(trials)
                .left("origin", trial -> String.valueOf(trial.origin()))
                .left("year", trial -> String.valueOf(trial.year()));
        for (String method :
                List.of(RegionalBacktest.STUDY, RegionalBacktest.CONSTANT_SHARES, RegionalBacktest.HAMILTON_PERRY)) {
            table.right(method, trial -> percent(trial.totals().get(method)))
                    .right("by age", trial -> percent(trial.bySexAndAge().get(method)));
        }
        table.print(terminal);
        terminal.out().printf("%n%s%n", terminal.text(Message.of("stocks.backtest.legend")));
    }

    private static String percent(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.2f%%", value);
    }

    private static JsonNode section(List<ForecastOutcome> trials) {
        ObjectNode section = Json.MAPPER.createObjectNode();
        section.set("scores", Json.MAPPER.valueToTree(Score.allOf(trials)));
        section.set("trials", Json.MAPPER.valueToTree(trials));
        return section;
    }

    private static void print(PrintWriter out, String title, String horizon, List<ForecastOutcome> trials) {
        if (trials.isEmpty()) {
            return;
        }
        ForecastOutcome first = trials.get(0);
        ForecastOutcome last = trials.get(trials.size() - 1);
        out.printf(
                "%s from origins %s to %s, as known on %s to %s%n%n",
                title, first.origin(), last.origin(), first.asOf(), last.asOf());
        List<String> headings = new ArrayList<>(List.of("indicator", ">" + horizon, ">trials"));
        first.forecasts().keySet().forEach(method -> headings.addAll(List.of(">" + method, ">bias")));
        if (!first.interval().isEmpty()) {
            headings.addAll(List.of(">in 80%", ">in 95%"));
        }
        ListFormat.table(out, headings, Json.MAPPER.valueToTree(Score.allOf(trials)), score -> {
            List<String> cells = new ArrayList<>();
            List.of("indicator", "horizon", "trials").forEach(field -> cells.add(ListFormat.text(score, field)));
            for (JsonNode miss : score.path("methods")) {
                cells.addAll(List.of(percent("%.2f%%", miss.path("error")), percent("%+.2f%%", miss.path("bias"))));
            }
            cells.addAll(List.of(percent("%.0f%%", score.path("within80")), percent("%.0f%%", score.path("within95"))));
            return cells.subList(0, headings.size());
        });
        out.println();
    }

    private static String percent(String pattern, JsonNode value) {
        return value.isNumber() ? String.format(Locale.ROOT, pattern, value.asDouble()) : "-";
    }

    private static NavigableSet<Integer> numbers(String option, String text, int least, int most) {
        NavigableSet<Integer> numbers = new TreeSet<>();
        for (String item : text.replace(" ", "").split(",", -1)) {
            if (!item.matches("\\d{1,4}(-\\d{1,4})?")) {
                throw new BadInputException("%s: '%s' is neither a number nor a range. Write it as %d,%d or %d-%d."
                        .formatted(option, item, least, least + 2, least, least + 4));
            }
            String[] ends = item.split("-", -1);
            int from = Integer.parseInt(ends[0]);
            int to = Integer.parseInt(ends[ends.length - 1]);
            if (from < least || to > most || from > to) {
                throw new BadInputException("%s: '%s' must lie from %d to %d, lowest first.%s"
                        .formatted(option, item, least, most, least > 1 ? " No origin can precede the base." : ""));
            }
            IntStream.rangeClosed(from, to).forEach(numbers::add);
        }
        return numbers;
    }
}
