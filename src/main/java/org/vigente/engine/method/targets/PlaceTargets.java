package org.vigente.engine.method.targets;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;

/** One indicator's targets for one place, by year. */
public record PlaceTargets(TargetIndicator indicator, int place, NavigableMap<Integer, Double> byYear) {
    private static final int FIRST_YEAR = 1500;
    private static final int LAST_YEAR = 2800;

    /** Those of every place that a section states, from the narrowest place to the widest. */
    static List<PlaceTargets> read(TargetIndicator indicator, Options section, Regions regions) {
        SettingKey key = indicator.key();
        Map<Integer, NavigableMap<Integer, Double>> byPlace = new TreeMap<>();
        if (section.isTable(key)) {
            readTable(indicator, section.table(key), regions, byPlace);
        } else if (section.isSection(key.name())) {
            readInline(key, section.section(key.name()), regions.total(), regions, byPlace);
        }
        if (section.has(key) && byPlace.isEmpty()) {
            throw section.invalid(key, Message.of("targets.write-years"));
        }
        return byPlace.entrySet().stream()
                .map(entry -> new PlaceTargets(indicator, entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(one -> regions.members(one.place()).length))
                .toList();
    }

    private static void readInline(
            SettingKey key,
            Options stated,
            int place,
            Regions regions,
            Map<Integer, NavigableMap<Integer, Double>> byPlace) {
        for (String name : stated.keys()) {
            if (stated.isSection(name) && place == regions.total()) {
                int named = regions.find(name);
                if (named == Regions.NO_PLACE) {
                    String nearest = Names.nearest(name, regions.names()).orElse(Regions.TOTAL);
                    throw stated.invalid(name, Message.of("targets.unknown-place", nearest));
                }
                readInline(key, stated.section(name), named, regions, byPlace);
            } else if (!name.matches("[0-9]{4}") || !isYear(Integer.parseInt(name))) {
                throw stated.invalid(name, Message.of("targets.write-years"));
            } else if (!add(byPlace, place, Integer.parseInt(name), stated.number(name, key.least(), key.most()))) {
                throw stated.invalid(name, Message.of("targets.stated-twice"));
            }
        }
    }

    private static void readTable(
            TargetIndicator indicator,
            DataTable table,
            Regions regions,
            Map<Integer, NavigableMap<Integer, Double>> byPlace) {
        SettingKey key = indicator.key();
        String column = Stream.of(key.name().replace('-', '_'), key.name(), indicator.label(), "value")
                .filter(table::has)
                .findFirst()
                .orElse(key.name().replace('-', '_'));
        table.require("year", column);
        for (int row = 0; row < table.size(); row++) {
            if (table.isEmpty(row, column)) {
                continue;
            }
            double value = table.number(row, column);
            if (value < key.least() || value > key.most()) {
                throw table.invalid(
                        row,
                        column,
                        Message.of(
                                "targets.write-figure", SettingKey.plain(key.least()), SettingKey.plain(key.most())));
            }
            int year = table.integer(row, "year");
            if (!isYear(year)) {
                throw table.invalid(row, "year", Message.of("targets.write-year"));
            }
            if (!add(byPlace, regions.place(table, row, "region"), year, value)) {
                throw table.invalid(row, "year", Message.of("targets.stated-twice"));
            }
        }
    }

    private static boolean isYear(int year) {
        return year >= FIRST_YEAR && year <= LAST_YEAR;
    }

    private static boolean add(Map<Integer, NavigableMap<Integer, Double>> byPlace, int place, int year, double value) {
        return byPlace.computeIfAbsent(place, added -> new TreeMap<>()).put(year, value) == null;
    }
}
