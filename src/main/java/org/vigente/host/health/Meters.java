package org.vigente.host.health;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Time series whose values are set from outside, by one thread at a time. A name that ends in "total" is a counter. */
final class Meters {
    private final MeterRegistry registry;
    private final Map<MeterSeries, Double> values = new ConcurrentHashMap<>();
    private final Map<MeterSeries, Meter> registered = new HashMap<>();
    private final Set<MeterSeries> stale = new HashSet<>();

    private record MeterSeries(String name, Tags tags) {}

    Meters(MeterRegistry registry) {
        this.registry = registry;
    }

    void set(String name, long value, String... tags) {
        set(name, (double) value, tags);
    }

    void set(String name, double value, String... tags) {
        var series = new MeterSeries(name, Tags.of(tags));
        values.put(series, value);
        stale.remove(series);
        registered.computeIfAbsent(series, this::register);
    }

    /** Leaves the names that start in one of these ways with only the series that {@code setting} sets. */
    void replace(List<String> starts, Runnable setting) {
        stale.clear();
        registered.keySet().stream()
                .filter(series -> starts.stream().anyMatch(series.name()::startsWith))
                .forEach(stale::add);
        setting.run();
        for (MeterSeries series : stale) {
            registry.remove(Objects.requireNonNull(registered.remove(series)));
            values.remove(series);
        }
    }

    private Meter register(MeterSeries series) {
        String name = "vigente." + series.name();
        return name.endsWith(".total")
                ? FunctionCounter.builder(name, values, all -> all.getOrDefault(series, 0.0))
                        .tags(series.tags())
                        .register(registry)
                : Gauge.builder(name, values, all -> all.getOrDefault(series, 0.0))
                        .tags(series.tags())
                        .register(registry);
    }
}
