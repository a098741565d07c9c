package org.vigente.engine.study;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.mortality.InfantRule;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.setting.SettingKey;

/**
 * A study whose frame has been read and checked: its dates, regions, ages, censuses and sources. Each method reads its
 * own section of the {@link #definition}.
 *
 * @param base the base population by single age, as counted
 * @param baseGroups the first age of each group in its table
 * @param benchmarks in order of date
 */
public record Study(
        StudyDefinition definition,
        String name,
        Timeline timeline,
        Regions regions,
        int openAge,
        Grid base,
        List<Integer> baseGroups,
        List<Benchmark> benchmarks,
        List<SourceUse> sources,
        TableOptions tables,
        Duration reviseEvery) {

    /** The sections that say what happens in periods that are not observed. */
    public static final List<String> ASSUMPTIONS =
            List.of("fertility", "mortality", "migration", "internal-migration", "subnational");

    private static final int LONGEST_PROJECTION = 300;
    private static final long MOST_CELLS = 200_000_000;

    private static final SettingKey NAME = SettingKey.text("name").required();
    public static final SettingKey AGREE_WITH =
            SettingKey.table("base.agree-with").list();
    public static final SettingKey COHORTS = SettingKey.choice("base.cohorts", "even", "births");
    public static final SettingKey SPLIT = SettingKey.choice("base.split", "births", "curve");
    private static final SettingKey BASE = SettingKey.section(
                    "base",
                    SettingKey.table("base.file").required(),
                    Benchmark.DATE,
                    Heaping.KEY,
                    Omission.KEY,
                    Smoothing.KEY,
                    AGREE_WITH,
                    SPLIT,
                    Benchmark.CHILDREN,
                    COHORTS)
            .required();
    private static final SettingKey HORIZON =
            SettingKey.integer("horizon", 1500, 2500 + LONGEST_PROJECTION).required();
    private static final SettingKey STEP = SettingKey.choice("step", "1", "5");
    public static final SettingKey OPEN_AGE =
            SettingKey.integer("open-age", 2, Cell.MAX_AGE).orElse(100);
    private static final SettingKey LIFE_TABLE = SettingKey.choice(
            "life-table",
            Arrays.stream(InfantRule.values()).map(InfantRule::label).toList());
    private static final SettingKey REFERENCE_DATE = SettingKey.text("reference-date");
    private static final SettingKey REVISE_EVERY =
            SettingKey.duration("revise-every").orElse("1m");
    private static final SettingKey OBSERVED_UNTIL = SettingKey.text("observed-until");
    private static final SettingKey REGIONS = SettingKey.section(
                    "regions", SettingKey.table("regions.file"), RegionMap.KEY)
            .orTable();
    public static final List<SettingKey> KEYS = List.of(
            NAME,
            SettingKey.text("description"),
            BASE,
            HORIZON,
            STEP,
            OPEN_AGE,
            LIFE_TABLE,
            REFERENCE_DATE,
            REVISE_EVERY,
            OBSERVED_UNTIL,
            REGIONS,
            Boundaries.KEY,
            SourceUse.KEY,
            Benchmark.KEY);

    public static Study of(StudyDefinition definition) {
        Options root = definition.options();
        String name = root.text(NAME);
        if (!Names.isIdentifier(name)) {
            throw root.invalid("name", Message.of("settings.study-name"));
        }
        if (!root.has(BASE)) {
            throw root.invalid("base", Message.of("settings.base-required"));
        }
        ReleasePolicy.of(root);
        Options base = root.section(BASE);
        Timeline timeline = timeline(root, base.date("date"));
        int openAge = openAge(root, timeline.step());
        DataTable population = base.table("file").require("sex", "age", "population");
        DataTable gazetteer = gazetteer(definition);
        var regions =
                new Regions(population, timeline.baseDate(), gazetteer, new Boundaries(root, population, gazetteer));
        if (2L * regions.count() * openAge * (timeline.horizon() - timeline.baseYear()) > MOST_CELLS) {
            throw root.invalid("horizon", Message.of("settings.too-many-cells", MOST_CELLS));
        }
        var census = new CensusTable(population, timeline.baseDate(), regions).unheaped(base);
        if (!census.hasSexes() || !census.hasAges()) {
            throw BadInputException.of("settings.base-detail", population.file());
        }
        return new Study(
                definition,
                name,
                timeline,
                regions,
                openAge,
                census.singleAges(openAge),
                census.firstAges(),
                benchmarks(root, timeline, regions, openAge),
                SourceUse.listedIn(root),
                TableOptions.of(root.section(TableOptions.KEY), timeline, openAge),
                root.duration(REVISE_EVERY));
    }

    /** This study's frame with another horizon, under a definition that differs in nothing else that the frame reads. */
    public Study with(StudyDefinition other, int horizon) {
        var dates = new Timeline(
                timeline.baseDate(), timeline.reference(), timeline.step(), horizon, timeline.observedUntil());
        return new Study(
                other.with("horizon", new Setting.Text(String.valueOf(horizon), 0)),
                name,
                dates,
                regions,
                openAge,
                base,
                baseGroups,
                benchmarks,
                sources,
                tables,
                reviseEvery);
    }

    public Options options() {
        return definition.options();
    }

    /** How long those who die at each age live in it. */
    public InfantRule lifeTable() {
        return InfantRule.values()[LIFE_TABLE.choices().indexOf(options().choice(LIFE_TABLE))];
    }

    /** The number of single ages, the open one included. */
    public int ages() {
        return openAge + 1;
    }

    public List<SourceUse> sources(Kind kind) {
        return sources.stream().filter(use -> use.kind() == kind).toList();
    }

    /** What every step of a revision depends on. The horizon is no part of it. */
    public Digest frameDigest() {
        Encoder out = new Encoder().integer(openAge).integer(timeline.step()).figures(timeline.reference());
        out.flag(tables.regionalRates());
        for (String key : List.of("base", "regions", "boundaries", "life-table")) {
            out.text(definition.digestOf(key).map(Digest::hex).orElse(""));
        }
        return out.toDigest();
    }

    private static @Nullable DataTable gazetteer(StudyDefinition definition) {
        Options root = definition.options();
        if (RegionMap.tableOf(definition).isEmpty()) {
            return root.has(REGIONS) ? root.table(REGIONS) : null;
        }
        Options regions = root.section(REGIONS);
        return regions.has("file") ? regions.table("file") : null;
    }

    private static Timeline timeline(Options root, LocalDate baseDate) {
        int step = Integer.parseInt(root.choice(STEP));
        int horizon = root.integer(HORIZON.within(baseDate.getYear(), baseDate.getYear() + LONGEST_PROJECTION));
        MonthDay reference = MonthDay.from(baseDate);
        if (root.has(REFERENCE_DATE)) {
            String text = root.text(REFERENCE_DATE);
            try {
                reference = MonthDay.parse("--" + text.replaceFirst("^(\\d{4}-|--)", ""));
            } catch (DateTimeException e) {
                throw root.invalid("reference-date", Message.of("settings.not-a-day", text));
            }
        }
        return new Timeline(baseDate, Timeline.position(reference), step, horizon, observedUntil(root));
    }

    private static int observedUntil(Options root) {
        if (!root.has(OBSERVED_UNTIL)) {
            return Integer.MAX_VALUE;
        }
        String text = root.text(OBSERVED_UNTIL);
        if (text.matches("\\d{4}")) {
            return Period.ofYear(Integer.parseInt(text)).endMonth();
        }
        if (text.matches("\\d{4}-(0[1-9]|1[0-2])")) {
            return Period.monthNumber(LocalDate.parse(text + "-01")) + 1;
        }
        return Period.monthNumber(root.date(OBSERVED_UNTIL).plusDays(1));
    }

    /** Survival ratios cannot be carried past their own open group, so it is the default where they are given. */
    private static int openAge(Options root, int step) {
        int fallback = Integer.parseInt(OPEN_AGE.fallback());
        Options mortality = root.method("mortality");
        if (mortality.isTable("file") && mortality.table("file").has("survival_ratio")) {
            fallback = Arrays.stream(new AgeGroups(mortality.table("file")).lowerBounds())
                    .max()
                    .orElse(fallback);
        }
        int openAge = root.integer(OPEN_AGE.within(2 * step, OPEN_AGE.most()).orElse(Math.max(2 * step, fallback)));
        if (openAge % step != 0) {
            throw root.invalid("open-age", Message.of("settings.open-age-multiple"));
        }
        return openAge;
    }

    private static List<Benchmark> benchmarks(Options root, Timeline timeline, Regions regions, int openAge) {
        List<Benchmark> benchmarks = new ArrayList<>();
        List<Double> times = new ArrayList<>(List.of(timeline.time(timeline.baseDate())));
        for (Options entry : root.sections(Benchmark.KEY)) {
            Benchmark benchmark = Benchmark.of(entry, regions, openAge);
            double time = timeline.time(benchmark.date());
            if (times.stream().anyMatch(other -> Math.abs(other - time) < 1)) {
                throw entry.invalid("date", Message.of("settings.censuses-too-close"));
            }
            if (Math.abs(time - times.get(0)) > 100) {
                throw entry.invalid("date", Message.of("settings.benchmark-too-far"));
            }
            times.add(time);
            if (Period.monthNumber(benchmark.date()) < timeline.observedUntil()) {
                benchmarks.add(benchmark);
            }
        }
        benchmarks.sort(Comparator.comparing(Benchmark::date));
        return List.copyOf(benchmarks);
    }
}
