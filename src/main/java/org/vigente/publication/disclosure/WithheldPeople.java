package org.vigente.publication.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.stage.tables.Indicator;
import org.vigente.engine.stage.tables.Persons;
import org.vigente.engine.study.Study;

/**
 * Which groups of people are withheld. The population is divided ever more finely: by sex, by broad age, at every age at
 * which an indicator starts or ends, and by the study's age groups. Each level is protected as if the one above it were
 * published, and a withheld group takes its parts with it. A figure may be shown if the groups that are shown add up to it,
 * since it then tells nothing new.
 */
final class WithheldPeople {

    private static final int BY_SEX = 1;
    private static final List<Integer> BROAD_AGES = List.of(0, 15, 65);

    private final Study study;
    private final int threshold;
    private final int ages;

    /** For each level, where its groups start among women's ages followed by men's, and then the end. */
    private final List<int[]> levels = new ArrayList<>();

    private final Map<Integer, List<Suppression>> years = new TreeMap<>();

    /** Without ages, it answers only for totals and sexes, and as it would with them. */
    WithheldPeople(Study study, List<Indicator> indicators, int threshold, boolean byAge) {
        this.study = study;
        this.threshold = threshold;
        this.ages = study.ages();
        levels.add(new int[] {0, Sex.COUNT * ages});
        levels.add(inEachSex(IntStream.of(0)));
        if (byAge) {
            NavigableSet<Integer> cuts = new TreeSet<>();
            indicators.forEach(one -> one.reveals().forEach(who -> cuts.addAll(List.of(who.fromAge(), who.toAge()))));
            levels.add(inEachSex(BROAD_AGES.stream().filter(cuts::contains).mapToInt(age -> age)));
            levels.add(inEachSex(cuts.headSet(ages).stream().mapToInt(age -> age)));
            levels.add(inEachSex(IntStream.range(0, ages)
                    .filter(age -> age % study.timeline().step() == 0)));
        }
    }

    void addTotal(int year, int place, Sex sex, double persons) {
        add(year, place, sex.ordinal() * ages, persons, 0, BY_SEX + 1);
    }

    void addAge(int year, int place, Sex sex, int age, double persons) {
        add(year, place, sex.ordinal() * ages + age, persons, BY_SEX + 1, levels.size());
    }

    void complete() {
        for (List<Suppression> year : years.values()) {
            year.get(0).complete();
            for (int level = 1; level < levels.size(); level++) {
                int[] starts = levels.get(level);
                for (int group = 0; group < starts.length - 1; group++) {
                    int above = group(level - 1, starts[group]);
                    for (int place = 0; place < study.regions().places(); place++) {
                        if (year.get(level - 1).isWithheld(place, above)) {
                            year.get(level).withhold(place, group);
                        }
                    }
                }
                year.get(level).complete();
            }
        }
    }

    /** Whether the number of these people is kept from the public. Nobody's is in a year that was not observed. */
    boolean hides(int year, int place, Persons persons) {
        List<Suppression> cells = years.get(year);
        if (cells == null) {
            return false;
        }
        if (persons.equals(Persons.ALL)) {
            return cells.get(0).isWithheld(place, 0);
        }
        for (Sex sex : persons.sexes()) {
            int start = sex.ordinal() * ages;
            if (hides(cells, place, BY_SEX, start + persons.fromAge(), start + Math.min(ages, persons.toAge()))) {
                return true;
            }
        }
        return false;
    }

    boolean hidesAny(int year, int place, List<Persons> groups) {
        return years.containsKey(year) && groups.stream().anyMatch(who -> hides(year, place, who));
    }

    /** Takes the widest groups that lie within the range. */
    private boolean hides(List<Suppression> cells, int place, int level, int from, int to) {
        if (level == levels.size()) {
            return true;
        }
        int[] starts = levels.get(level);
        for (int at = from; at < to; ) {
            int group = group(level, at);
            int end = Math.min(to, starts[group + 1]);
            boolean whole = at == starts[group] && end == starts[group + 1];
            if (whole ? cells.get(level).isWithheld(place, group) : hides(cells, place, level + 1, at, end)) {
                return true;
            }
            at = end;
        }
        return false;
    }

    private void add(int year, int place, int position, double persons, int fromLevel, int toLevel) {
        List<Suppression> cells = years.computeIfAbsent(
                year,
                added -> IntStream.range(0, levels.size())
                        .mapToObj(this::suppression)
                        .toList());
        for (int level = fromLevel; level < toLevel; level++) {
            cells.get(level).add(place, group(level, position), 0, persons);
        }
    }

    private Suppression suppression(int level) {
        int[] runs = Arrays.stream(levels.get(Math.max(0, level - 1)))
                .map(start -> group(level, start))
                .toArray();
        return new Suppression(study.regions(), runs, 1, threshold);
    }

    private int group(int level, int position) {
        int found = Arrays.binarySearch(levels.get(level), position);
        return found >= 0 ? found : -found - 2;
    }

    private int[] inEachSex(IntStream startingAges) {
        return IntStream.concat(
                        startingAges.flatMap(age -> IntStream.of(age, ages + age)), IntStream.of(Sex.COUNT * ages))
                .sorted()
                .toArray();
    }
}
