package org.vigente.faults;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.vigente.engine.core.Period;

/** Seeded synthetic births and deaths, and what they add up to, worked out with none of the product's counting. */
final class Workload {
    static final String STUDY = "faults";
    static final List<String> KINDS = List.of("births", "deaths");
    private static final List<String> REGIONS = List.of("Norte", "Río Sur");
    private static final List<String> SEXES = List.of("female", "male");
    private static final int FIRST_MONTH = Period.monthNumber(2021, 1);

    enum Says {
        FACT,
        RETRACTION,
        NONSENSE
    }

    /** A message. {@code content} decides its cell and its amount, so an amendment moves it. */
    record Event(int record, int revision, Says says, int content) {
        String kind() {
            return KINDS.get(record % 5 < 3 ? 0 : 1);
        }

        int month() {
            return FIRST_MONTH + content % 24;
        }

        int registered() {
            return month() + content / 24 % 3;
        }

        String region() {
            return REGIONS.get(content / 72 % 2);
        }

        String sex() {
            return SEXES.get(content / 144 % 2);
        }

        int age() {
            return (kind().equals("births") ? 18 : 65) + content / 288 % 20;
        }
    }

    private final List<Event> events = new ArrayList<>();
    /** In millionths: the events share out about 4,000 people, as many as the study's country has in two years. */
    private final long unit;

    Workload(long seed, int size) {
        var random = new Random(seed);
        unit = Math.max(1, 2_500_000_000L / size);
        for (int record = 0; events.size() < size; record++) {
            int revisions = random.nextInt(10) == 0 ? 2 + random.nextInt(2) : 1;
            for (int revision = 1; revision <= revisions; revision++) {
                Says says = revision > 1 && random.nextInt(4) == 0 ? Says.RETRACTION : Says.FACT;
                var event = new Event(
                        record, revision, random.nextInt(200) == 0 ? Says.NONSENSE : says, random.nextInt(1 << 30));
                do {
                    events.add(event);
                } while (random.nextInt(10) == 0);
            }
        }
        events.subList(size, events.size()).clear();
        // Most of a record's messages stay close together, in any order; one in ten is sent at any other time.
        for (int i = 0; i < size; i++) {
            int near = Math.min(size - 1, i + random.nextInt(50));
            Collections.swap(events, i, random.nextInt(10) == 0 ? random.nextInt(size) : near);
        }
    }

    int size() {
        return events.size();
    }

    Event event(int number) {
        return events.get(number);
    }

    /** The event's id is its number, so that it can be found again in the input topics. */
    byte[] json(int number) {
        Event event = events.get(number);
        var json = new StringBuilder("{'id':'" + number + "','specversion':'1.0','source':'" + STUDY + "-");
        json.append(event.kind()).append("','type':'org.vigente.").append(event.kind(), 0, 5);
        json.append(".v1','data':{'record':'r").append(event.record()).append("','revision':" + event.revision());
        if (event.says() == Says.RETRACTION) {
            json.append(",'retracted':true");
        } else {
            json.append(",'occurred':'" + Period.yearMonth(event.month()));
            json.append("','registered':'" + Period.yearMonth(event.registered()));
            json.append("','region':'" + event.region() + "','sex':'" + event.sex());
            json.append("','age':" + (event.says() == Says.NONSENSE ? 500 : event.age()));
            json.append(",'count':" + BigDecimal.valueOf(amount(event), 6).toPlainString());
        }
        return json.append("}}").toString().replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    static int numberOf(byte[] json) {
        int number = 0;
        for (int at = "{'id':'".length(); json[at] != '"'; at++) {
            number = 10 * number + json[at] - '0';
        }
        return number;
    }

    /** The last word on each record among these events. */
    Map<Integer, Event> standing(BitSet numbers) {
        Map<Integer, Event> latest = new HashMap<>();
        numbers.stream()
                .mapToObj(events::get)
                .filter(event -> event.says() != Says.NONSENSE)
                .forEach(event -> latest.merge(
                        event.record(), event, (one, other) -> one.revision > other.revision ? one : other));
        return latest;
    }

    SortedMap<String, Long> cells(BitSet numbers) {
        Map<String, Long> cells = new HashMap<>();
        for (Event event : standing(numbers).values()) {
            if (event.says() == Says.FACT) {
                String cell =
                        cell(event.kind(), event.month(), event.registered(), event.region(), event.sex(), event.age());
                cells.merge(cell, amount(event), Long::sum);
            }
        }
        return new TreeMap<>(cells);
    }

    static String cell(String kind, int month, int registered, String region, String sex, int age) {
        return kind + " " + month + " " + registered + " " + region + " " + sex + " " + age;
    }

    private long amount(Event event) {
        return unit * (1 + event.content() / 5760 % 3);
    }
}
