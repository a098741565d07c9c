package org.vigente.formats.write.note;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Coverage;
import org.vigente.engine.observation.SourceCounts;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.study.Benchmark;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;
import org.vigente.formats.write.document.Document;
import org.vigente.formats.write.document.Document.Printed;
import org.vigente.formats.write.published.FigureNames;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.StatedMethod;
import org.vigente.formats.write.published.YearlyFigures;

/** The methodological note of a version, for an office to edit and sign. Every figure in it is read from the tables. */
public final class MethodologicalNote {
    private static final List<Measure> PARTS =
            List.of(Measure.REGISTERED, Measure.LATE, Measure.OMITTED, Measure.MODELLED, Measure.ESTIMATE);
    private static final int YEARS_OF_CORRECTIONS = 6;

    private final PublishedVersion version;
    private final VersionRecord lineage;
    private final Study study;
    private final NoteDraft draft;
    private final NoteResults results;

    private MethodologicalNote(PublishedVersion version, VersionRecord lineage, Language language) {
        this.version = version;
        this.lineage = lineage;
        this.study = version.study();
        this.draft = new NoteDraft(language);
        this.results = new NoteResults(version, draft);
    }

    public static Document of(PublishedVersion version, VersionRecord lineage, Language language) {
        return new MethodologicalNote(version, lineage, language).write();
    }

    private Document write() {
        draft.say(lineage.standing());
        draft.section(Message.of("note.summary"));
        results.summary();
        sources();
        corrections();
        assumptions();
        draft.section(Message.of("note.results"));
        results.results();
        draft.section(Message.of("note.changes"));
        VersionRecord.EarlierRelease earlier = lineage.comparison();
        if (earlier != null) {
            results.changes(earlier);
        } else {
            draft.say(version.number() > 0 ? Message.of("note.no-earlier") : Message.of("note.no-history"));
        }
        warnings();
        verification();
        draft.heading(1, Message.of("note.references"));
        draft.list(Bibliography.of(
                Stream.concat(StatedMethod.corrections(version).stream(), StatedMethod.assumptions(version).stream())
                        .toList()));
        draft.heading(1, Message.of("note.approval"));
        draft.say(Message.of("note.signed-by"));
        draft.say(Message.of("note.signed-on"));
        return draft.finish(results.title(), Message.of("note.subtitle", version.name()));
    }

    private void sources() {
        draft.section(Message.of("note.sources"));
        if (!version.forPublic() && study.options().isText("description")) {
            draft.say(Message.verbatim(study.options().text("description", "")));
        }
        List<Message> scope = new ArrayList<>();
        scope.add(Message.of("note.base", study.timeline().baseDate(), version.referenceDay(draft.language())));
        scope.add(
                study.timeline().step() == 1
                        ? Message.of("note.single-ages", study.openAge())
                        : Message.of("note.age-groups", study.openAge()));
        if (study.regions().count() > 1) {
            scope.add(Message.of("note.regions", study.regions().count()));
        }
        if (!study.benchmarks().isEmpty()) {
            scope.add(Message.of(
                    "note.benchmarks",
                    Message.and(study.benchmarks().stream().map(Benchmark::date).toList())));
        }
        if (study.timeline().observedUntil() != Integer.MAX_VALUE) {
            scope.add(Message.of(
                    "note.observed-until", Period.yearMonth(study.timeline().observedUntil() - 1)));
        }
        draft.say(scope.toArray(Message[]::new));
        settings(Message.of("note.base-table"), StatedMethod.baseAdjustments(version));
        draft.say(study.sources().isEmpty() ? Message.of("note.no-sources") : Message.of("note.sources-text"));
        draft.table(
                Message.of("note.sources-table"),
                List.of(
                        Message.of("note.source"),
                        Message.of("note.counts"),
                        Message.of("note.years-with-data"),
                        Message.of("note.stated-cover")),
                study.sources().stream().map(this::source).toList(),
                4);
    }

    private List<Printed> source(SourceUse use) {
        SourceCounts counts = lineage.snapshot().counts(use.source(), use.kind());
        var years = Coverage.of(counts.blocks().stream()
                .map(Block::period)
                .map(period -> new Period(12 * period.firstYear(), 12 * (period.lastYear() - period.firstYear() + 1)))
                .toList());
        List<Object> stated = new ArrayList<>(counts.imported().runs());
        if (counts.imported().extents().stream()
                .anyMatch(extent -> !extent.regions().isEmpty())) {
            stated.add(Message.of("note.named-regions"));
        }
        counts.declared()
                .forEach(span -> stated.add(
                        span.firstMonth() == 0
                                ? Message.of("note.registered-through", Period.yearMonth(span.endMonth() - 1))
                                : Message.of("note.registered-in", span)));
        return List.of(
                draft.text(use.source()),
                draft.text(use.kind()),
                draft.text(counts.blocks().isEmpty() ? "–" : years),
                draft.text(stated.isEmpty() ? "–" : Message.joined("; ", stated)));
    }

    private void corrections() {
        draft.section(Message.of("note.corrections"));
        StatedMethod.corrections(version).forEach(this::method);
        YearlyFigures components =
                YearlyFigures.read(version, ResultTable.COMPONENTS, Map.of("region", Set.of(Result.TOTAL)));
        List<Message> header = new ArrayList<>(List.of(Message.of("note.year")));
        PARTS.forEach(part -> header.add(FigureNames.measure(part)));
        for (String component : components.labels()) {
            List<Integer> years = components.national(component, Measure.REGISTERED).entrySet().stream()
                    .filter(entry ->
                            !entry.getValue().projected() && entry.getValue().value() != 0)
                    .map(Map.Entry::getKey)
                    .toList();
            List<List<Printed>> rows = new ArrayList<>();
            for (int year : years.subList(Math.max(0, years.size() - YEARS_OF_CORRECTIONS), years.size())) {
                List<Printed> row = new ArrayList<>(List.of(draft.text(year)));
                PARTS.forEach(part -> row.add(
                        draft.figure(components.national(component, part).get(year), 0)));
                rows.add(row);
            }
            draft.table(Message.of("note.components-table", FigureNames.indicator(component)), header, rows, 1);
        }
    }

    private void assumptions() {
        draft.section(Message.of("note.assumptions"));
        draft.say(Message.of("note.cohort-component"));
        StatedMethod.assumptions(version).forEach(this::method);
        draft.heading(2, Message.of("note.assumed"));
        results.assumedPaths();
        draft.table(
                Message.of("note.scenarios-table"),
                List.of(Message.of("publish.scenario"), Message.of("note.departure")),
                results.otherScenarios().stream()
                        .map(name -> List.of(draft.text(name), draft.text(StatedMethod.scenario(version, name))))
                        .toList(),
                2);
    }

    private void method(StatedMethod method) {
        draft.heading(2, Message.joined(": ", List.of(method.topic(), method.name())));
        draft.say(method.text());
        settings(Message.of("note.settings-table", method.topic()), method.settings());
    }

    private void settings(Message caption, List<StatedMethod.StatedSetting> settings) {
        draft.table(
                caption,
                List.of(Message.of("note.setting"), Message.of("note.value"), Message.of("publish.description")),
                settings.stream()
                        .map(setting -> List.of(
                                draft.text(setting.name()), draft.text(setting.value()), draft.text(setting.meaning())))
                        .toList(),
                3);
    }

    private void warnings() {
        draft.section(Message.of("note.warnings"));
        draft.say(Message.of("note.caveat"));
        if (version.forPublic()) {
            draft.say(Message.of("note.public-copy"));
        } else if (lineage.warnings().isEmpty()) {
            draft.say(Message.of("note.no-warnings"));
        } else {
            draft.say(Message.of("note.warnings-text"));
            draft.list(lineage.warnings().stream()
                    .map(warning -> Message.of("note.warning", warning.message(), warning.code()))
                    .toList());
        }
    }

    private void verification() {
        draft.section(Message.of("note.verification"));
        draft.say(Message.of("note.digest", version.engine()));
        draft.verbatim(lineage.resultDigest());
        if (version.number() == 0) {
            draft.say(Message.of("note.verify-files"));
            return;
        }
        String named = study.name() + " " + version.number();
        String bundle = study.name() + "-" + version.number() + ".bundle";
        draft.say(Message.of("note.verify-version"));
        draft.verbatim(
                "vigente verify " + named,
                "vigente bundle " + named + " --out " + bundle,
                "vigente verify --bundle " + bundle);
    }
}
