package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.demography.Grid;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/**
 * The population times rates by sex, age, region and year, such as households from headship rates. Rates are interpolated
 * between the years given, and the first and the last hold beyond them.
 */
public final class DerivedSeries {

    private static final SettingKey FILE = SettingKey.table("derived.file").required();
    public static final SettingKey KEY = SettingKey.overrides("derived", List.of(FILE));

    private static final int MOST_SERIES = 50;

    private final String name;

    /** By region and year, the rates by sex and by the study's age groups. Regions share those of a wider place. */
    private final List<NavigableMap<Integer, double[][]>> regions;

    private final List<Persons> groups;

    private DerivedSeries(String name, DataTable table, Study study) {
        this.name = name;
        Map<Integer, NavigableMap<Integer, double[][]>> stated = new DerivedRates(table, study).byPlace();
        this.regions = new ArrayList<>();
        for (int region = 0; region < study.regions().count(); region++) {
            regions.add(narrowest(stated, study.regions(), region, table));
        }
        this.groups = groups(
                stated.values().stream()
                        .flatMap(years -> years.values().stream())
                        .toList(),
                study.timeline().step());
    }

    /** In the order of their names. */
    public static List<DerivedSeries> allOf(Study study) {
        Options section = study.options().section(KEY.name());
        if (section.keys().size() > MOST_SERIES) {
            throw study.options().invalid(KEY, Message.of("tables.too-many-series", MOST_SERIES));
        }
        List<DerivedSeries> all = new ArrayList<>();
        for (String name : section.keys().stream().sorted().toList()) {
            if (!Names.isIdentifier(name)) {
                throw section.invalid(name, Message.of("tables.series-name"));
            }
            if (Indicators.standard(name).isPresent() || name.matches("population_\\d.*")) {
                throw section.invalid(name, Message.of("tables.series-name-taken", name));
            }
            all.add(new DerivedSeries(name, section.table(name), study));
        }
        return List.copyOf(all);
    }

    public String name() {
        return name;
    }

    /** The runs of ages within which no rate differs, leaving out those at which every rate is 0. */
    List<Persons> groups() {
        return groups;
    }

    /** By sex and age group. Nobody may change them. */
    public double[][] rates(int region, int year) {
        NavigableMap<Integer, double[][]> years = regions.get(region);
        var before = Objects.requireNonNullElse(years.floorEntry(year), years.firstEntry());
        var after = Objects.requireNonNullElse(years.ceilingEntry(year), years.lastEntry());
        if (before.getKey().equals(after.getKey())) {
            return before.getValue();
        }
        double share = (year - before.getKey()) / (double) (after.getKey() - before.getKey());
        var rates = new double[Sex.COUNT][];
        for (int sex = 0; sex < Sex.COUNT; sex++) {
            double[] from = before.getValue()[sex];
            double[] to = after.getValue()[sex];
            rates[sex] = new double[from.length];
            Arrays.setAll(rates[sex], age -> from[age] + share * (to[age] - from[age]));
        }
        return rates;
    }

    /** A wider place's is the sum of its regions', each at its own rates. */
    double in(Grid population, int[] members, int year) {
        double sum = 0;
        for (int region : members) {
            double[][] rates = rates(region, year);
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                for (int age = 0; age < population.ages(); age++) {
                    sum += rates[sex][age] * population.get(region, sex, age);
                }
            }
        }
        return sum;
    }

    private static NavigableMap<Integer, double[][]> narrowest(
            Map<Integer, NavigableMap<Integer, double[][]>> stated, Regions regions, int region, DataTable table) {
        IntStream above = IntStream.iterate(region, place -> place != Regions.NO_PLACE, regions::parent);
        IntStream areas =
                Arrays.stream(regions.areas()).filter(area -> Arrays.binarySearch(regions.members(area), region) >= 0);
        return IntStream.concat(above, areas)
                .boxed()
                .filter(stated::containsKey)
                .min(Comparator.comparingInt(place -> regions.members(place).length))
                .map(stated::get)
                .orElseThrow(
                        () -> BadInputException.of("tables.region-without-rates", table.file(), regions.name(region)));
    }

    private static List<Persons> groups(List<double[][]> schedules, int step) {
        List<Persons> groups = new ArrayList<>();
        for (Sex sex : Sex.values()) {
            List<double[]> rates =
                    schedules.stream().map(both -> both[sex.ordinal()]).toList();
            int ages = rates.get(0).length;
            int start = 0;
            for (int end = 1; end <= ages; end++) {
                int next = end;
                if (next == ages || rates.stream().anyMatch(one -> one[next] != one[next - 1])) {
                    if (rates.stream().anyMatch(one -> one[next - 1] > 0)) {
                        groups.add(
                                new Persons(List.of(sex), start * step, next == ages ? Persons.AND_OVER : next * step));
                    }
                    start = next;
                }
            }
        }
        return List.copyOf(groups);
    }
}
