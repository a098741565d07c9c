package org.vigente.engine.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.setting.SettingKey;

/**
 * A study's dated splits, mergers and transfers. Every figure is published in the latest boundaries, so a name used
 * before a change stands for shares of the regions that came after it.
 */
public final class Boundaries {
    private static final double WHOLE = 1 - 1e-9;

    private static final SettingKey TRANSFER = SettingKey.number("boundaries.transfer", 0, 0.99);
    private static final SettingKey DATE = SettingKey.date("boundaries.date").required();
    private static final SettingKey SPLIT = SettingKey.text("boundaries.split");
    private static final SettingKey MERGE = SettingKey.text("boundaries.merge").list();
    private static final SettingKey INTO = SettingKey.of("boundaries.into", SettingKey.ValueType.FREE);
    private static final SettingKey FROM = SettingKey.text("boundaries.from");
    private static final SettingKey TO = SettingKey.text("boundaries.to");
    static final SettingKey KEY = SettingKey.section("boundaries", DATE, TRANSFER, FROM, TO, SPLIT, MERGE, INTO)
            .list();

    /** The first spelling of each row of the regions file, by every spelling in that row. */
    private final Map<String, String> identities = new HashMap<>();

    private final List<BoundaryChange> changes = new ArrayList<>();

    /** A part of a region's people. */
    public record Share(String region, double share) {}

    /** Parts of one region go to others, which a split has just made. */
    private record BoundaryChange(LocalDate date, String from, List<Share> to, boolean split, Options entry) {
        double leaving() {
            double sum = Sums.of(to.stream().mapToDouble(Share::share).toArray());
            return sum >= WHOLE ? 1 : sum;
        }
    }

    Boundaries(Options root, DataTable base, @Nullable DataTable gazetteer) {
        for (int row = 0; gazetteer != null && row < gazetteer.size(); row++) {
            List<String> spellings = Regions.spellings(gazetteer, row);
            spellings.forEach(name -> identities.putIfAbsent(Names.key(name), Names.key(spellings.get(0))));
        }
        for (Options entry : root.sections("boundaries")) {
            if (entry.has(SPLIT)) {
                readSplit(
                        entry.allow("date", "split", "into"),
                        base,
                        root.section("base").date(DATE).getYear());
            } else if (entry.has(MERGE)) {
                String into = entry.allow("date", "merge", "into").text(INTO);
                entry.texts(MERGE).stream()
                        .filter(name -> !same(name, into))
                        .forEach(name -> changes.add(
                                new BoundaryChange(entry.date(DATE), name, List.of(new Share(into, 1)), false, entry)));
            } else {
                entry.allow(SettingKey.names(KEY.keys()));
                var part = new Share(entry.text(TO), entry.number(TRANSFER));
                changes.add(new BoundaryChange(entry.date(DATE), entry.text(FROM), List.of(part), false, entry));
            }
        }
        changes.sort(Comparator.comparing(BoundaryChange::date));
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    /**
     * The latest regions of what was counted under a name in a period. Of a period that straddles a change, only what
     * happened before it moves.
     */
    public List<Share> during(String name, Period period) {
        return shares(name, change -> {
            LocalDate date = change.date();
            double month = Period.monthNumber(date)
                    - period.firstMonth()
                    + (date.getDayOfMonth() - 1.0) / date.lengthOfMonth();
            return Math.max(0, Math.min(1, month / period.months()));
        });
    }

    /** The same for a census. One that already names the regions that a split made has had that split. */
    public List<Share> on(String name, LocalDate date, List<String> named) {
        return shares(name, change -> date.isBefore(change.date()) && !hasHad(change, named) ? 1 : 0);
    }

    /** The region that a split made this one from, or else the name itself. */
    String splitFrom(String name) {
        return changes.stream()
                .filter(change -> change.split() && change.to().stream().anyMatch(part -> same(part.region(), name)))
                .map(BoundaryChange::from)
                .findFirst()
                .orElse(name);
    }

    /** The latest regions, from those of the base. Fails if a change names a region that did not then exist. */
    List<String> latest(List<String> ofBase, LocalDate baseDate) {
        List<String> names = new ArrayList<>(ofBase);
        List<BoundaryChange> past = new ArrayList<>();
        for (BoundaryChange change : changes) {
            if (!baseDate.isBefore(change.date()) || hasHad(change, ofBase) || !has(names, change.from())) {
                past.add(0, change);
                continue;
            }
            for (Share part : change.to()) {
                if (change.entry().has(TRANSFER)) {
                    require(names, part.region(), change);
                } else if (!has(names, part.region())) {
                    names.add(part.region());
                }
            }
            names.removeIf(name -> change.leaving() == 1 && same(name, change.from()));
        }
        List<String> earlier = new ArrayList<>(ofBase);
        for (BoundaryChange change : past) {
            if (change.leaving() < 1
                    || (baseDate.isBefore(change.date())
                            && !has(earlier, change.to().get(0).region()))) {
                require(earlier, change.from(), change);
            } else if (has(ofBase, change.from()) && !isRemade(change)) {
                throw change.entry().invalid("date", Message.of("settings.region-ended", change.from()));
            }
            change.to().forEach(part -> require(earlier, part.region(), change));
            earlier.add(change.from());
        }
        return names;
    }

    private List<Share> shares(String name, ToDoubleFunction<BoundaryChange> timeBefore) {
        List<Share> shares = List.of(new Share(name, 1));
        for (BoundaryChange change : changes) {
            List<Share> next = new ArrayList<>();
            for (Share share : shares) {
                double moved =
                        same(share.region(), change.from()) ? moved(change, timeBefore.applyAsDouble(change)) : 0;
                if (moved * change.leaving() < 1) {
                    next.add(new Share(share.region(), share.share() * (1 - moved * change.leaving())));
                }
                for (Share part : moved > 0 ? change.to() : List.<Share>of()) {
                    next.add(new Share(part.region(), share.share() * moved * part.share()));
                }
            }
            shares = next;
        }
        return shares;
    }

    /** The part of a count that was made in the old boundaries. A name that has ended can only mean the old region. */
    private double moved(BoundaryChange change, double timeBefore) {
        if (change.leaving() == 1) {
            return timeBefore > 0 || !isRemade(change) ? 1 : 0;
        }
        return timeBefore / (timeBefore + (1 - timeBefore) * (1 - change.leaving()));
    }

    private boolean isRemade(BoundaryChange ended) {
        return changes.stream()
                .anyMatch(later -> later.date().isAfter(ended.date())
                        && later.to().stream().anyMatch(part -> same(part.region(), ended.from())));
    }

    private boolean hasHad(BoundaryChange change, List<String> named) {
        return change.split()
                && change.to().stream()
                        .anyMatch(part -> has(named, part.region()) && !endsBefore(part.region(), change));
    }

    private boolean endsBefore(String name, BoundaryChange change) {
        return changes.stream()
                .anyMatch(earlier ->
                        earlier.date().isBefore(change.date()) && earlier.leaving() == 1 && same(earlier.from(), name));
    }

    private void readSplit(Options entry, DataTable base, int baseYear) {
        String from = entry.text(SPLIT);
        List<Share> parts = new ArrayList<>();
        if (entry.isSection("into")) {
            Options into = entry.section("into");
            // The order of keys is outside the study's digest, and the order of parts decides their rounding.
            into.keys().stream().sorted().forEach(name -> parts.add(new Share(name, into.number(name, 1e-6, 1))));
        } else {
            List<String> names = new ArrayList<>(entry.texts(INTO));
            if (!has(names, from) && population(base, baseYear, from) > 0) {
                names.add(from);
            }
            double[] people = names.stream()
                    .mapToDouble(name -> population(base, baseYear, name))
                    .toArray();
            if (people.length < 2 || Arrays.stream(people).anyMatch(size -> size <= 0)) {
                throw entry.invalid("into", Message.of("settings.split-needs-shares"));
            }
            double[] shares = Sums.scaledTo(people, 1);
            IntStream.range(0, shares.length).forEach(i -> parts.add(new Share(names.get(i), shares[i])));
        }
        double sum = Sums.of(parts.stream().mapToDouble(Share::share).toArray());
        boolean statesRest = parts.removeIf(part -> same(part.region(), from));
        if (parts.isEmpty() || sum > 2 - WHOLE || (statesRest && sum < WHOLE)) {
            throw entry.invalid("into", Message.of("settings.split-shares", from));
        }
        changes.add(new BoundaryChange(entry.date(DATE), from, List.copyOf(parts), true, entry));
    }

    private double population(DataTable base, int year, String name) {
        double sum = 0;
        for (int row = 0; base.has("region") && row < base.size(); row++) {
            boolean inYear = !base.has("year") || base.integer(row, "year") == year;
            sum += inYear && same(base.text(row, "region"), name) ? base.number(row, "population") : 0;
        }
        return sum;
    }

    private void require(List<String> names, String name, BoundaryChange change) {
        if (!has(names, name)) {
            throw change.entry()
                    .invalid(
                            "date",
                            Message.of(
                                    "settings.no-region-to-change",
                                    name,
                                    Names.nearest(name, names).orElse(Regions.TOTAL)));
        }
    }

    private boolean has(List<String> names, String name) {
        return names.stream().anyMatch(other -> same(other, name));
    }

    private boolean same(String one, String other) {
        return identity(one).equals(identity(other));
    }

    String identity(String name) {
        String key = Names.key(name);
        return identities.getOrDefault(key, key);
    }
}
