package org.vigente.formats.write.note;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.engine.study.Regions;
import org.vigente.formats.write.document.Document.Curve;
import org.vigente.formats.write.document.Document.Point;
import org.vigente.formats.write.document.Document.Printed;
import org.vigente.formats.write.published.EventProbability;
import org.vigente.formats.write.published.FigureNames;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.YearlyFigures;
import org.vigente.formats.write.published.YearlyFigures.Shown;

/** The parts of the note that print the projection's figures. */
final class NoteResults {
    private static final String POPULATION = Indicators.POPULATION.label();
    private static final Map<String, Set<String>> COUNTRY = Map.of("region", Set.of(Result.TOTAL));
    private static final List<String> MAIN_RESULTS = List.of(
            POPULATION,
            "population_female",
            "population_male",
            "growth_rate",
            "births",
            "deaths",
            "net_international",
            "median_age",
            "percent_0_14",
            "percent_15_64",
            "percent_65_plus",
            "dependency_ratio");
    private static final int MOST_STEPS = 5;
    private static final int MOST_REGIONS = 60;

    private final PublishedVersion version;
    private final NoteDraft draft;
    private final YearlyFigures indicators;
    private final YearlyFigures bounds;
    private final NavigableMap<Integer, Shown> population;
    /** The last year that is not projected, or else the first. */
    private final int present;

    private final int horizon;

    NoteResults(PublishedVersion version, NoteDraft draft) {
        this.version = version;
        this.draft = draft;
        indicators = YearlyFigures.read(version, ResultTable.INDICATORS, COUNTRY);
        bounds = YearlyFigures.read(version, ResultTable.INTERVALS, COUNTRY);
        population = series(POPULATION);
        // A five-year step is not marked as projected once any part of it is observed, though it may end years from
        // now.
        NavigableMap<Integer, Shown> births = series("births");
        present = version.study().timeline().step() == 1 || births.isEmpty()
                ? lastObserved(population)
                : Math.min(lastObserved(population), lastObserved(births));
        horizon = population.lastKey();
    }

    Message title() {
        return Message.of("note.title", population.firstKey(), horizon);
    }

    boolean hasBounds() {
        return !bounds.labels().isEmpty();
    }

    List<String> otherScenarios() {
        return indicators.scenarios().stream()
                .filter(name -> !name.equals(Result.MAIN))
                .toList();
    }

    void summary() {
        String day = version.referenceDay(draft.language());
        List<Message> points = new ArrayList<>();
        points.add(Message.of("note.summary-present", day, present, figure(POPULATION, present)));
        if (horizon > present) {
            points.add(Message.of("note.summary-horizon", figure(POPULATION, horizon), horizon));
            if (hasBounds()) {
                points.add(Message.of(
                        "note.summary-bounds", bound(POPULATION, Measure.LOW80), bound(POPULATION, Measure.HIGH80)));
            }
            population.tailMap(present, true).entrySet().stream()
                    .filter(entry -> entry.getValue().exists())
                    .max(Comparator.comparingDouble(entry -> entry.getValue().value()))
                    .map(Map.Entry::getKey)
                    .filter(peak -> peak > present && peak < horizon)
                    .ifPresent(peak -> points.add(Message.of("note.summary-peak", peak, figure(POPULATION, peak))));
            version.forEachRow(
                    ResultTable.PEAKS,
                    COUNTRY,
                    row -> points.add(Message.of(
                            "note.summary-peak-chance",
                            Math.round(100 * row.figure(Measure.PROBABILITY)),
                            row.year())));
            for (String label : List.of("percent_65_plus", "tfr", "e0_female", "e0_male")) {
                NavigableMap<Integer, Shown> series = series(label);
                if (series.size() > 1) {
                    int from = Math.min(present, lastObserved(series));
                    int to = series.lastKey();
                    points.add(Message.of("note.trend." + label, figure(label, from), from, figure(label, to), to));
                }
            }
        }
        draft.list(points);
    }

    void assumedPaths() {
        table(Message.of("note.assumed-table"), FigureNames.ASSUMED);
        draft.chart(FigureNames.indicator("tfr"), withBounds("tfr"), false, 1);
        draft.chart(Message.of("note.expectancy-chart"), pair("e0_female", "e0_male"), false, 0);
    }

    void results() {
        draft.say(Message.of("note.results-text", version.referenceDay(draft.language())));
        List<String> labels = new ArrayList<>(MAIN_RESULTS);
        indicators.labels().stream()
                .filter(label -> Indicators.standard(label).isEmpty())
                .forEach(labels::add);
        table(Message.of("note.results-table"), labels);
        draft.chart(Message.of("note.population-chart"), withBounds(POPULATION), false, 0);
        draft.chart(Message.of("note.events-chart"), pair("deaths", "births"), false, 0);
        pyramid();
        regions();
        if (!otherScenarios().isEmpty()) {
            List<Integer> years = years(population);
            draft.table(
                    Message.of("note.scenario-results"),
                    NoteDraft.across(Message.of("publish.scenario"), years),
                    indicators.scenarios().stream()
                            .map(name -> draft.row(
                                    FigureNames.scenario(name),
                                    indicators.of(name, Result.TOTAL, POPULATION, Measure.VALUE),
                                    years,
                                    0))
                            .toList(),
                    1);
        }
        if (hasBounds()) {
            uncertainty();
        }
    }

    /** The figures of both versions, and the causes of the change today and at the horizon. */
    void changes(VersionRecord.EarlierRelease earlier) {
        YearlyFigures before = YearlyFigures.read(earlier.version(), ResultTable.INDICATORS, COUNTRY);
        NavigableSet<Integer> common =
                new TreeSet<>(before.national(POPULATION, Measure.VALUE).keySet());
        common.retainAll(population.keySet());
        draft.say(Message.of("note.earlier", earlier.version().number(), earlier.released()));
        if (common.isEmpty()) {
            draft.say(Message.of("note.no-common-year"));
            return;
        }
        List<Integer> years = Stream.of(
                        Objects.requireNonNullElse(common.floor(present), common.first()), common.last())
                .distinct()
                .toList();
        draft.list(years.stream().map(year -> earlier.why().apply(year)).toList());
        List<Message> header = new ArrayList<>(List.of(Message.of("publish.indicator")));
        for (int year : years) {
            header.add(
                    Message.of("note.year-in-version", year, earlier.version().number()));
            header.add(Message.of("note.year-in-version", year, version.number()));
        }
        List<List<Printed>> rows = new ArrayList<>();
        for (String label :
                List.of(POPULATION, "births", "deaths", "net_international", "tfr", "e0_female", "e0_male")) {
            List<Printed> row = new ArrayList<>(List.of(draft.text(FigureNames.indicator(label))));
            for (int year : years) {
                row.add(draft.figure(before.national(label, Measure.VALUE).get(year), FigureNames.decimals(label)));
                row.add(draft.figure(series(label).get(year), FigureNames.decimals(label)));
            }
            rows.add(row);
        }
        draft.table(Message.of("note.changes-table"), header, rows, 1);
    }

    private void table(Message caption, List<String> labels) {
        List<Integer> years = years(population);
        draft.table(
                caption,
                NoteDraft.across(Message.of("publish.indicator"), years),
                labels.stream()
                        .filter(label -> !series(label).isEmpty())
                        .map(label -> draft.row(
                                FigureNames.indicator(label), series(label), years, FigureNames.decimals(label)))
                        .toList(),
                1);
    }

    /** Outlines by the study's own ages, men to the left. One with a withheld cell would show it as a gap, so is not drawn. */
    private void pyramid() {
        int step = version.study().timeline().step();
        Map<Integer, Map<Sex, List<Point>>> outlines = new TreeMap<>();
        Set<String> years = Stream.of(present, horizon).map(String::valueOf).collect(Collectors.toSet());
        Set<Integer> withheld = new HashSet<>();
        version.forEachRow(
                ResultTable.POPULATION,
                Map.of("scenario", Set.of(Result.MAIN), "region", Set.of(Result.TOTAL), "year", years),
                row -> {
                    double width = row.figure(Measure.POPULATION) * (row.sex() == Sex.MALE ? -1 : 1);
                    if (Double.isNaN(width)) {
                        withheld.add(row.year());
                    }
                    outlines.computeIfAbsent(row.year(), year -> new EnumMap<>(Sex.class))
                            .computeIfAbsent(row.sex(), sex -> new ArrayList<>())
                            .addAll(List.of(new Point(width, row.age()), new Point(width, row.age() + step)));
                });
        outlines.keySet().removeAll(withheld);
        List<Curve> curves = new ArrayList<>();
        outlines.forEach((year, sides) -> {
            List<Point> points = new ArrayList<>(sides.getOrDefault(Sex.FEMALE, List.of()));
            Collections.reverse(points);
            points.addAll(0, sides.getOrDefault(Sex.MALE, List.of()));
            curves.add(new Curve(year.toString(), points, year == present ? NoteDraft.BLUE : NoteDraft.ORANGE, false));
        });
        draft.chart(Message.of("note.pyramid", version.study().openAge()), curves, true, 0);
    }

    /** The places just below the country. */
    private void regions() {
        Regions regions = version.study().regions();
        List<String> names = IntStream.range(0, regions.places())
                .filter(place -> regions.parent(place) == regions.total())
                .mapToObj(regions::name)
                .toList();
        if (names.isEmpty()) {
            return;
        }
        if (names.size() > MOST_REGIONS) {
            draft.say(Message.of("note.many-regions", names.size()));
            return;
        }
        YearlyFigures figures = YearlyFigures.read(
                version,
                ResultTable.INDICATORS,
                Map.of("scenario", Set.of(Result.MAIN), "region", Set.copyOf(names), "indicator", Set.of(POPULATION)));
        NavigableMap<Integer, Shown> any = figures.of(Result.MAIN, names.get(0), POPULATION, Measure.VALUE);
        if (any.isEmpty()) {
            return;
        }
        List<Integer> years = years(any);
        List<List<Printed>> rows = new ArrayList<>();
        rows.add(draft.row(FigureNames.place(Result.TOTAL), population, years, 0));
        names.forEach(name -> rows.add(draft.row(
                FigureNames.place(name), figures.of(Result.MAIN, name, POPULATION, Measure.VALUE), years, 0)));
        draft.table(Message.of("note.regions-table"), NoteDraft.across(Message.of("publish.region"), years), rows, 1);
    }

    private void uncertainty() {
        draft.heading(2, Message.of("note.uncertainty"));
        draft.say(Message.of("note.uncertainty-text"));
        List<Measure> measures = ResultTable.INTERVALS.measures();
        List<Message> header = new ArrayList<>(List.of(Message.of("publish.indicator")));
        measures.forEach(measure -> header.add(FigureNames.measure(measure)));
        List<List<Printed>> rows = new ArrayList<>();
        for (String label : bounds.labels()) {
            List<Printed> row = new ArrayList<>(List.of(draft.text(FigureNames.indicator(label))));
            measures.forEach(measure -> row.add(draft.text(bound(label, measure))));
            rows.add(row);
        }
        draft.table(Message.of("note.bounds-table", horizon), header, rows, 1);
        draft.table(
                Message.of("publish.title.probabilities"),
                List.of(
                        Message.of("publish.region"),
                        Message.of("publish.indicator"),
                        Message.of("note.year"),
                        Message.of("publish.event"),
                        Message.of("publish.probability")),
                EventProbability.read(version, Map.of()).stream()
                        .map(event -> List.of(
                                draft.text(FigureNames.place(event.region())),
                                draft.text(FigureNames.indicator(event.indicator())),
                                draft.text(event.year()),
                                draft.text(event.limits()),
                                draft.figure(event.percent(), 1)))
                        .toList(),
                4);
    }

    private List<Curve> pair(String orange, String blue) {
        return List.of(
                draft.curve(FigureNames.indicator(blue), series(blue), NoteDraft.BLUE, false),
                draft.curve(FigureNames.indicator(orange), series(orange), NoteDraft.ORANGE, false));
    }

    /** The projection starts from the last estimate, so that the line is unbroken. */
    private List<Curve> withBounds(String label) {
        NavigableMap<Integer, Shown> series = series(label);
        if (series.isEmpty()) {
            return List.of();
        }
        int last = Math.min(present, lastObserved(series));
        List<Curve> curves = new ArrayList<>();
        curves.add(draft.curve(
                FigureNames.measure(Measure.ESTIMATE), series.headMap(last, true), NoteDraft.ORANGE, false));
        curves.add(draft.curve(Message.of("note.projection"), series.tailMap(last, true), NoteDraft.BLUE, false));
        for (Measure measure : List.of(Measure.LOW80, Measure.HIGH80)) {
            curves.add(
                    draft.curve(FigureNames.measure(measure), bounds.national(label, measure), NoteDraft.BLUE, true));
        }
        return curves;
    }

    /** The present, the last year, and a few evenly spaced between them, which are round years if the step allows. */
    private List<Integer> years(NavigableMap<Integer, Shown> series) {
        int last = series.lastKey();
        int first = present < last ? present : series.firstKey();
        int origin = version.study().timeline().step() == 1 ? 0 : first;
        int stride = IntStream.of(1, 5, 10, 20, 25, 50)
                .filter(length -> (last - first) <= length * MOST_STEPS)
                .findFirst()
                .orElse(100);
        return series.subMap(first, true, last, true).keySet().stream()
                .filter(year -> year == first || year == last || (year - origin) % stride == 0)
                .toList();
    }

    private static int lastObserved(NavigableMap<Integer, Shown> series) {
        return series.entrySet().stream()
                .filter(entry -> !entry.getValue().projected())
                .map(Map.Entry::getKey)
                .reduce(series.firstKey(), Math::max);
    }

    private NavigableMap<Integer, Shown> series(String label) {
        return indicators.national(label, Measure.VALUE);
    }

    private String figure(String label, int year) {
        return draft.figure(series(label).get(year), FigureNames.decimals(label))
                .text();
    }

    private String bound(String label, Measure measure) {
        return draft.figure(bounds.national(label, measure).get(horizon), FigureNames.decimals(label))
                .text();
    }
}
