package org.vigente.service.announcements;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.study.Regions;
import org.vigente.messaging.ComponentsMessage;
import org.vigente.messaging.Links;
import org.vigente.messaging.OutputEvent;
import org.vigente.messaging.ReleaseMessage;
import org.vigente.messaging.ResultsMessage;
import org.vigente.messaging.ResultsMessage.IndicatorSeries;
import org.vigente.messaging.Topics;
import org.vigente.messaging.VersionMessage;
import org.vigente.publication.Release;
import org.vigente.publication.ReleaseHistory;
import org.vigente.store.jobs.Outbox.OutboxMessage;
import org.vigente.store.versions.VersionRow;

/** A version's messages for the three output topics, in the order in which they are published. */
public final class Announcements {
    /** A study with more top-level regions than this publishes the country alone, and links to the rest. */
    private static final int MOST_REGIONS = 100;

    private final String url;

    /** Takes what links start with, which has no slash at its end. */
    public Announcements(String url) {
        this.url = url;
    }

    public List<OutboxMessage> of(VersionRow version, Result result, Regions regions) {
        Map<String, Set<String>> published = published(regions);
        List<OutboxMessage> components = components(version, result.blocks(ResultTable.COMPONENTS), published);
        List<OutboxMessage> results = results(version, result.blocks(ResultTable.INDICATORS), published);
        SortedMap<String, Integer> warnings = new TreeMap<>();
        result.warnings().forEach(warning -> warnings.merge(warning.code(), 1, Integer::sum));
        var manifest = new VersionMessage(
                version.study,
                version.number,
                version.parent,
                version.edition,
                version.editionDigest,
                version.snapshotDigest,
                version.engineVersion,
                version.resultDigest,
                warnings,
                version.headlineFigures(),
                components.size(),
                results.size(),
                link(version, ""),
                version.changesMethod());
        List<OutboxMessage> messages = new ArrayList<>(components);
        messages.addAll(results);
        messages.add(message(Topics.VERSIONS, VersionMessage.TYPE, version, "", manifest));
        return messages;
    }

    /** An entry's message, given the history at the time that it took effect. */
    public OutboxMessage of(Release entry, ReleaseHistory then) {
        var data = new ReleaseMessage(
                entry.study(),
                entry.number(),
                entry.action(),
                entry.version(),
                entry.resultDigest(),
                entry.status(),
                entry.revision(),
                entry.reason(),
                then.current().map(Release::version).orElse(null),
                url + Links.release(entry.study(), entry.number()));
        String id = Links.encode(entry.study()) + "/releases/" + entry.number();
        return new OutboxMessage(
                Topics.RELEASES,
                entry.study(),
                OutputEvent.of(id, Links.study(entry.study()), ReleaseMessage.TYPE, entry.effective(), data)
                        .toBytes());
    }

    private List<OutboxMessage> components(
            VersionRow version, List<ResultBlock> blocks, Map<String, Set<String>> published) {
        Map<String, List<ComponentsMessage.ComponentRow>> byRegion = new LinkedHashMap<>();
        for (ResultBlock block : blocks) {
            for (TableRow row : block.select(published)) {
                byRegion.computeIfAbsent(row.region(), region -> new ArrayList<>())
                        .add(new ComponentsMessage.ComponentRow(
                                row.year(),
                                row.component(),
                                row.figure(Measure.REGISTERED),
                                row.figure(Measure.LATE),
                                row.figure(Measure.OMITTED),
                                row.figure(Measure.MODELLED),
                                row.figure(Measure.ESTIMATE),
                                row.status().label()));
            }
        }
        List<OutboxMessage> messages = new ArrayList<>();
        byRegion.forEach((region, rows) -> {
            String link = link(version, "/tables/components?region=" + Links.encode(region));
            var data = new ComponentsMessage(version.study, version.number, version.resultDigest, region, rows, link);
            messages.add(message(
                    Topics.COMPONENTS, ComponentsMessage.TYPE, version, "/components/" + Links.encode(region), data));
        });
        return messages;
    }

    private List<OutboxMessage> results(
            VersionRow version, List<ResultBlock> blocks, Map<String, Set<String>> published) {
        Map<List<String>, Map<String, IndicatorSeries>> byPlace = new LinkedHashMap<>();
        for (ResultBlock block : blocks) {
            for (TableRow row : block.select(published)) {
                // The schema promises numbers, so a series leaves out the years in which it is undefined.
                if (row.has(Measure.VALUE)) {
                    IndicatorSeries series = byPlace.computeIfAbsent(
                                    List.of(row.scenario(), row.region()), place -> new LinkedHashMap<>())
                            .computeIfAbsent(
                                    row.indicator(),
                                    name -> new IndicatorSeries(
                                            name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
                    series.years().add(row.year());
                    series.values().add(row.figure(Measure.VALUE));
                    series.statuses().add(row.status().label());
                }
            }
        }
        List<OutboxMessage> messages = new ArrayList<>();
        byPlace.forEach((place, series) -> {
            String scenario = Links.encode(place.get(0));
            String region = Links.encode(place.get(1));
            var data = new ResultsMessage(
                    version.study,
                    version.number,
                    version.resultDigest,
                    place.get(0),
                    place.get(1),
                    List.copyOf(series.values()),
                    link(version, "/tables/indicators?scenario=" + scenario + "&region=" + region));
            messages.add(
                    message(Topics.RESULTS, ResultsMessage.TYPE, version, "/results/" + scenario + "/" + region, data));
        });
        return messages;
    }

    /** The filter that keeps the country and the regions just below it. */
    private static Map<String, Set<String>> published(Regions regions) {
        Set<String> names = new HashSet<>();
        for (int place = 0; place < regions.places(); place++) {
            if (regions.parent(place) == regions.total()) {
                names.add(regions.name(place));
            }
        }
        if (names.size() > MOST_REGIONS) {
            names.clear();
        }
        names.add(Result.TOTAL);
        return Map.of("region", names);
    }

    private String link(VersionRow version, String rest) {
        return url + Links.version(version.study, Integer.toString(version.number)) + rest;
    }

    private static OutboxMessage message(String topic, String type, VersionRow version, String part, Object data) {
        String id = Links.encode(version.study) + "/" + version.number + part;
        return new OutboxMessage(
                topic,
                version.study,
                OutputEvent.of(id, Links.study(version.study), type, version.created, data)
                        .toBytes());
    }
}
