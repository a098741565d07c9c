package org.vigente.formats.write.workbook;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.formats.read.cells.XlsxGrid;
import org.vigente.formats.write.published.EventProbability;
import org.vigente.formats.write.published.FigureNames;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.StatedMethod;
import org.vigente.formats.write.published.YearlyFigures;

/** A version as an office publishes it: contents, summary sheets, and a sheet of population for each place. */
public final class PublicationWorkbook {
    private static final List<Measure> PARTS =
            List.of(Measure.ESTIMATE, Measure.REGISTERED, Measure.LATE, Measure.OMITTED, Measure.MODELLED);
    private static final List<Measure> BOUNDS = ResultTable.INTERVALS.measures();
    private static final int PLACE_WIDTH = 20;
    private static final int NAME_WIDTH = 38;

    private final PublishedVersion version;
    private final Language language;
    private final PopulationSheets population;
    private final boolean hasAllAges;
    private final YearlyFigures indicators;
    private final YearlyFigures components;
    private final YearlyFigures flows;
    private final YearlyFigures bounds;
    private final YearlyFigures assumed;
    private final List<EventProbability> events;

    /**
     * Reads all that it will print, so that a refusal comes before the first byte.
     *
     * @param filter of the table {@code population}. With none on it, the scenario is the central one
     */
    public PublicationWorkbook(PublishedVersion version, Map<String, Set<String>> filter, Language language) {
        this.version = version;
        this.language = language;
        Map<String, Set<String>> wanted = new HashMap<>(filter);
        wanted.putIfAbsent(Dimension.SCENARIO.label(), Set.of(Result.MAIN));
        population = new PopulationSheets(version, wanted);
        hasAllAges = !wanted.containsKey(Dimension.AGE.label());
        Map<String, Set<String>> places = new HashMap<>(wanted);
        places.keySet().retainAll(List.of("scenario", "region", "year"));
        indicators = YearlyFigures.read(version, ResultTable.INDICATORS, places);
        components = YearlyFigures.read(version, ResultTable.COMPONENTS, places);
        flows = YearlyFigures.read(version, ResultTable.FLOWS, places);
        bounds = YearlyFigures.read(version, ResultTable.INTERVALS, places);
        events = EventProbability.read(version, places);
        assumed = YearlyFigures.read(
                version,
                ResultTable.INDICATORS,
                Map.of("region", Set.of(Result.TOTAL), "indicator", Set.copyOf(FigureNames.ASSUMED)));
    }

    /** Leaves the stream open. */
    public void write(OutputStream out) {
        Workbooks.write(out, workbook -> new Binder(workbook).fill());
    }

    /** The state of one writing. */
    private final class Binder {
        private final Workbook workbook;
        private final SheetStyles styles;
        private final Map<Sheet, Message> contents = new LinkedHashMap<>();
        private final List<Sheet> summaries = new ArrayList<>();

        Binder(Workbook workbook) {
            this.workbook = workbook;
            this.styles = new SheetStyles(workbook);
        }

        void fill() {
            // The places come first, so that they keep their names and the positions by which scripts read them.
            Map<Sheet, Message> places = new LinkedHashMap<>();
            for (PopulationSheets.Page page : population.pages()) {
                Sheet sheet = SheetWriter.add(workbook, language.word(page.title()));
                var writer = new SheetWriter(sheet, styles, language, 14);
                population.write(page, writer);
                footer(writer, Message.of("publish.population-note"));
                places.put(sheet, population.title(page));
            }
            Sheet first = summarySheet(Message.of("publish.contents"));
            if (hasAllAges) {
                summary("groups", population::writeGroups, PLACE_WIDTH, 13, 8);
            }
            summary("indicators", this::indicators, PLACE_WIDTH, NAME_WIDTH);
            if (hasRows(components)) {
                summary("components", sheet -> byMeasure(sheet, components, PARTS), PLACE_WIDTH, 29, 24);
            }
            summary("balance", this::balance, PLACE_WIDTH, NAME_WIDTH);
            summary("assumptions", this::assumptions, 22, NAME_WIDTH);
            summary("methods", this::methods, 24, 26, 68);
            if (hasRows(bounds)) {
                summary("bounds", sheet -> byMeasure(sheet, bounds, BOUNDS), PLACE_WIDTH, NAME_WIDTH, 20);
            }
            if (hasRows(bounds) && !events.isEmpty()) {
                summary("probabilities", this::probabilities, PLACE_WIDTH, NAME_WIDTH, 32);
            }
            contents.putAll(places);
            contents(new SheetWriter(first, styles, language, 26, 92));
            summaries.forEach(this::mark);
            int opening = workbook.getSheetIndex(first);
            workbook.setActiveSheet(opening);
            workbook.setSelectedTab(opening);
            workbook.setFirstVisibleTab(opening);
        }

        /** A table of the central scenario alone has no place beside other scenarios only. */
        private boolean hasRows(YearlyFigures figures) {
            return !figures.labels().isEmpty()
                    && population.pages().stream()
                            .anyMatch(page -> page.scenario().equals(Result.MAIN));
        }

        private Sheet summarySheet(Message name) {
            Sheet sheet = SheetWriter.add(workbook, language.word(name));

            summaries.add(sheet);
            return sheet;
        }

        /** So that the workbook still reads back as a population. */
        private void mark(Sheet sheet) {
            SheetWriter.define(sheet, XlsxGrid.SUMMARY_MARK, SheetWriter.corner(sheet));
        }

        private void summary(String name, Consumer<SheetWriter> body, int... widths) {
            Sheet sheet = summarySheet(Message.of("publish.sheet." + name));
            var writer = new SheetWriter(sheet, styles, language, widths);
            Message title = Message.of("publish.title." + name);
            writer.title(0, title);
            body.accept(writer);
            footer(writer, Message.of("publish.footnote." + name));
            contents.put(sheet, title);
        }

        private void footer(SheetWriter sheet, Message note) {
            sheet.line(1, note);
            sheet.line(0, Message.of("publish.source", version.name()));
            sheet.line(0, Message.of("publish.reference-date", version.referenceDay(language)));
        }

        private void contents(SheetWriter sheet) {
            SortedSet<Integer> years = population.years();
            sheet.title(0, Message.of("publish.heading", years.first(), years.last()));
            sheet.line(0, Message.of("publish.source", version.name()));
            sheet.line(0, Message.of("publish.reference-date", version.referenceDay(language)));
            sheet.line(0, Message.of("publish.key"));
            sheet.heading(Message.of("publish.sheet"), Message.of("publish.contents"));
            contents.forEach((target, title) -> sheet.link(
                    sheet.paragraphs(Message.verbatim(target.getSheetName()), title)
                            .getCell(0),
                    target));
            if (!hasRows(bounds)) {
                sheet.line(1, Message.of("publish.no-bounds"));
            }
        }

        private void indicators(SheetWriter sheet) {
            sheet.yearsAcross(population.years(), Message.of("publish.region"), Message.of("publish.indicator"));
            List<String> labels = indicators.labels();
            for (PopulationSheets.Page page : population.pages()) {
                for (String label : labels) {
                    sheet.figures(
                            0,
                            indicators.of(page.scenario(), page.region(), label, Measure.VALUE)::get,
                            FigureNames.decimals(label),
                            label.equals(Indicators.POPULATION.label()),
                            page.title(),
                            FigureNames.indicator(label));
                }
            }
        }

        private void byMeasure(SheetWriter sheet, YearlyFigures figures, List<Measure> measures) {
            List<String> labels = figures.labels();
            sheet.yearsAcross(
                    figures.years(),
                    Message.of("publish.region"),
                    Message.of("publish.indicator"),
                    Message.of("publish.figure"));
            for (PopulationSheets.Page page : population.pages()) {
                for (String label : page.scenario().equals(Result.MAIN) ? labels : List.<String>of()) {
                    for (Measure measure : measures) {
                        sheet.figures(
                                0,
                                figures.of(Result.MAIN, page.region(), label, measure)::get,
                                FigureNames.decimals(label),
                                measure == Measure.ESTIMATE || measure == Measure.MEDIAN,
                                page.title(),
                                FigureNames.indicator(label),
                                FigureNames.measure(measure));
                    }
                }
            }
        }

        private void probabilities(SheetWriter sheet) {
            sheet.yearsAcross(
                    events.stream()
                            .map(EventProbability::year)
                            .distinct()
                            .sorted()
                            .toList(),
                    Message.of("publish.region"),
                    Message.of("publish.indicator"),
                    Message.of("publish.event"));
            for (EventProbability event : events) {
                sheet.figures(
                        0,
                        Map.of(event.year(), event.percent())::get,
                        1,
                        false,
                        FigureNames.place(event.region()),
                        FigureNames.indicator(event.indicator()),
                        event.limits());
            }
        }

        private void balance(SheetWriter sheet) {
            sheet.yearsAcross(population.years(), Message.of("publish.region"), Message.of("publish.figure"));
            String people = Indicators.POPULATION.label();
            for (PopulationSheets.Page page : population.pages()) {
                sheet.figures(
                        0,
                        indicators.of(page.scenario(), page.region(), people, Measure.VALUE)::get,
                        0,
                        true,
                        page.title(),
                        FigureNames.indicator(people));
                for (Measure measure : ResultTable.FLOWS.measures()) {
                    sheet.figures(
                            0,
                            flows.of(page.scenario(), page.region(), "", measure)::get,
                            0,
                            false,
                            page.title(),
                            FigureNames.measure(measure));
                }
            }
        }

        private void assumptions(SheetWriter sheet) {
            sheet.yearsAcross(population.years(), Message.of("publish.scenario"), Message.of("publish.indicator"));
            for (String scenario : assumed.scenarios()) {
                for (String label : FigureNames.ASSUMED) {
                    sheet.figures(
                            0,
                            assumed.of(scenario, Result.TOTAL, label, Measure.VALUE)::get,
                            FigureNames.decimals(label),
                            false,
                            FigureNames.scenario(scenario),
                            FigureNames.indicator(label));
                }
            }
        }

        private void methods(SheetWriter sheet) {
            sheet.heading(Message.of("publish.topic"), Message.of("publish.method"), Message.of("publish.description"));
            List<StatedMethod> methods = new ArrayList<>(StatedMethod.assumptions(version));
            methods.addAll(StatedMethod.corrections(version));
            for (StatedMethod method : methods) {
                sheet.paragraphs(method.topic(), method.name(), method.text());
                method.settings()
                        .forEach(setting -> sheet.paragraphs(
                                Message.verbatim(""),
                                Message.verbatim(setting.name()),
                                Message.joined(". ", List.of(setting.value(), setting.meaning()))));
            }
            assumed.scenarios().stream()
                    .filter(name -> !name.equals(Result.MAIN))
                    .forEach(name -> sheet.paragraphs(
                            Message.of("publish.scenario"),
                            Message.verbatim(name),
                            StatedMethod.scenario(version, name)));
        }
    }
}
