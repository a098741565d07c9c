package org.vigente.cli.studies;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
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
import org.vigente.formats.json.Json;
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
            throw mode == Mode.MONTHLY
                    ? BadInputException.of("backtest.no-months")
                    : BadInputException.of("backtest.no-years", first);
        }
        ObjectNode report =
                Json.MAPPER.createObjectNode().put("study", study.name()).put("region", place);
        report.set("yearly", section(yearly));
        report.set("monthly", section(monthly));
        report.set("regions", Json.MAPPER.valueToTree(regional));
        Terminal terminal = Terminal.of(spec);
        format.print(report, terminal.out(), () -> {
            print(terminal, Message.of("backtest.forecasts"), "years ahead", yearly);
            print(terminal, Message.of("backtest.nowcasts"), "months back", monthly);
            if (!yearly.isEmpty() || !monthly.isEmpty()) {
                terminal.say(Message.of("backtest.legend"));
            }
            print(terminal, regional);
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
            throw BadInputException.of(
                    "backtest.trajectories", Uncertainty.FEWEST_TRAJECTORIES, Uncertainty.MOST_TRAJECTORIES);
        }
        String seed = definition.options().section(Uncertainty.KEY).text("seed", "");
        Map<String, Setting> settings =
                Map.of("trajectories", new Setting.Text(trajectories.toString(), 0), "seed", new Setting.Text(seed, 0));
        return definition.with(Uncertainty.KEY, new Setting.Section(settings, 0));
    }

    private String place(Regions regions) {
        int place = regions.find(region);
        if (place == Regions.NO_PLACE) {
            throw BadInputException.of(
                    "backtest.no-region",
                    region,
                    Names.nearest(region, regions.names()).orElse(Regions.TOTAL));
        }
        if (mode == Mode.MONTHLY && place != regions.total()) {
            throw BadInputException.of("backtest.months-national");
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
                List.of(ForecastOutcome.STUDY, RegionalBacktest.CONSTANT_SHARES, RegionalBacktest.HAMILTON_PERRY)) {
            table.right(
                            method,
                            trial -> percent(terminal, "%.2f", trial.totals().get(method)))
                    .right(
                            "by age",
                            trial -> percent(
                                    terminal, "%.2f", trial.bySexAndAge().get(method)));
        }
        table.print(terminal);
        terminal.out().printf("%n%s%n", terminal.text(Message.of("stocks.backtest.legend")));
    }

    private static @Nullable String percent(Terminal terminal, String pattern, @Nullable Double value) {
        return value == null ? null : terminal.figure(pattern + "%%", value);
    }

    private static JsonNode section(List<ForecastOutcome> trials) {
        ObjectNode section = Json.MAPPER.createObjectNode();
        section.set("scores", Json.MAPPER.valueToTree(Score.allOf(trials)));
        section.set("trials", Json.MAPPER.valueToTree(trials));
        return section;
    }

    private static void print(Terminal terminal, Message title, String horizon, List<ForecastOutcome> trials) {
        if (trials.isEmpty()) {
            return;
        }
        ForecastOutcome first = trials.get(0);
        ForecastOutcome last = trials.get(trials.size() - 1);
        terminal.say(Message.of("backtest.title", title, first.origin(), last.origin(), first.asOf(), last.asOf()));
        TextTable<Score> table = TextTable.of(Score.allOf(trials))
                .left("indicator", Score::indicator)
                .right(horizon, Score::horizon)
                .right("trials", Score::trials);
        for (String method : first.forecasts().keySet()) {
            table.right(method, score -> percent(terminal, "%.2f", missOf(score, method, Score.Miss::error)))
                    .right("bias", score -> percent(terminal, "%+.2f", missOf(score, method, Score.Miss::bias)));
        }
        if (!first.interval().isEmpty()) {
            table.right("in 80%", score -> percent(terminal, "%.0f", score.within80()))
                    .right("in 95%", score -> percent(terminal, "%.0f", score.within95()));
        }
        table.print(terminal);
        terminal.out().println();
    }

    /** Null for a baseline that some of the score's trials lack. */
    private static @Nullable Double missOf(Score score, String method, Function<Score.Miss, Double> figure) {
        return Optional.ofNullable(score.methods().get(method)).map(figure).orElse(null);
    }

    private static NavigableSet<Integer> numbers(String option, String text, int least, int most) {
        NavigableSet<Integer> numbers = new TreeSet<>();
        for (String item : text.replace(" ", "").split(",", -1)) {
            if (!item.matches("\\d{1,4}(-\\d{1,4})?")) {
                throw BadInputException.of("backtest.not-a-range", option, item, least, least + 2, least, least + 4);
            }
            String[] ends = item.split("-", -1);
            int from = Integer.parseInt(ends[0]);
            int to = Integer.parseInt(ends[ends.length - 1]);
            if (from < least || to > most || from > to) {
                Message range = Message.of("backtest.out-of-range", option, item, least, most);
                throw new BadInputException(
                        least > 1 ? Message.sentences(range, Message.of("backtest.before-base")) : range);
            }
            IntStream.rangeClosed(from, to).forEach(numbers::add);
        }
        return numbers;
    }
}
