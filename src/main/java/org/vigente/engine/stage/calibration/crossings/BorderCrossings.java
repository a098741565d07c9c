package org.vigente.engine.stage.calibration.crossings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.source.SourceYear;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.Steps;
import org.vigente.engine.study.CrossingKeys;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/** One source of crossings as the study uses it: whose crossings count, and who the migrants are taken to be. */
final class BorderCrossings {

    final SourceUse use;
    final OptionalDouble scale;
    final List<Total> totals = new ArrayList<>();
    private final Study study;
    private final List<String> citizens;
    private final List<String> posts;
    private final double femaleShare;
    private final GroupedSeries ages;
    private final GroupedSeries regions;

    /** The net migrants of some whole years, known from elsewhere. */
    record Total(Period period, double migrants) {}

    BorderCrossings(SourceUse use, Study study) {
        this.use = use;
        this.study = study;
        Options options = use.options();
        scale = options.has(CrossingKeys.SCALE)
                ? OptionalDouble.of(options.number(CrossingKeys.SCALE))
                : OptionalDouble.empty();
        citizens = options.texts(CrossingKeys.CITIZEN).stream().map(Names::key).toList();
        posts = options.texts(CrossingKeys.POST).stream().map(Names::key).toList();
        femaleShare = options.number(CrossingKeys.FEMALE_SHARE);
        ages = shares(options, CrossingKeys.AGE_PATTERN.name(), "age", "region");
        regions = shares(options, CrossingKeys.REGIONAL_SHARES.name(), "region", "age", "sex");
        for (Options total : options.sections(CrossingKeys.TOTALS)) {
            int from = total.integer(CrossingKeys.FROM);
            var period = new Period(
                    12 * from, 12 * (total.integer(CrossingKeys.TO.within(from, CrossingKeys.TO.most())) - from + 1));
            if (totals.stream().anyMatch(other -> other.period().overlap(period) > 0)) {
                throw total.invalid("from", Message.of("stage.totals-overlap"));
            }
            totals.add(new Total(period, total.number(CrossingKeys.NET_MIGRANTS)));
        }
    }

    /** The chosen travellers' entries less exits in a block. A source that does not say who they are has no others. */
    double net(Block block) {
        var net = new long[1];
        Map<String, String> keys = new HashMap<>();
        block.forEach((cell, amount) -> {
            if (isChosen(cell.citizen(), citizens, keys) && isChosen(cell.post(), posts, keys)) {
                net[0] += cell.measure().equals(Cell.OUT) ? -amount : amount;
            }
        });
        return net[0] / (double) Kind.CROSSINGS.unit();
    }

    /** So many migrants in a year, spread evenly over the months covered, and by region, sex and age. */
    ObservedYear share(int year, double migrants, boolean[] months) {
        List<SourceYear.Cases> cases = new ArrayList<>();
        List<SourceYear.Timing> timings = new ArrayList<>();
        Set<Breakdown> stated = EnumSet.of(Breakdown.SEX);
        Map<GroupedSeries.Box, Double> places = normalised(regions.at(year), Group.BOTH_SEXES);
        List<Map<GroupedSeries.Box, Double>> patterns =
                List.of(normalised(ages.at(year), 0), normalised(ages.at(year), 1));
        long covered = IntStream.range(0, 12).filter(month -> months[month]).count();
        places.forEach((place, share) -> {
            for (int sex = 0; sex < Sex.COUNT; sex++) {
                double ofSex = migrants * share * (sex == Sex.FEMALE.ordinal() ? femaleShare : 1 - femaleShare);
                for (Map.Entry<GroupedSeries.Box, Double> group :
                        patterns.get(sex).entrySet()) {
                    int from = Math.min(study.openAge(), group.getKey().fromAge());
                    int to = Math.min(study.ages(), group.getKey().toAge());
                    cases.add(new SourceYear.Cases(
                            place.place(), sex, from, to, SourceYear.LexisTriangle.UNKNOWN, ofSex * group.getValue()));
                }
            }
            for (int month = 0; month < 12; month++) {
                if (months[month]) {
                    timings.add(new SourceYear.Timing(place.place(), month, month + 1, migrants * share / covered));
                }
            }
        });
        if (use.options().has("age-pattern")) {
            stated.add(Breakdown.AGE);
        }
        if (use.options().has("regional-shares")) {
            stated.add(Breakdown.REGION);
        }
        var everywhere = new boolean[study.regions().count()];
        Arrays.fill(everywhere, true);
        Digest key = Steps.key(
                study.frameDigest(), use.options().digest(), year, new double[] {migrants}, Arrays.toString(months));
        return ObservedYear.choose(List.of(new SourceYear(
                        use.source(),
                        months,
                        everywhere,
                        cases,
                        timings,
                        List.of(),
                        migrants,
                        migrants > 0 ? stated : EnumSet.noneOf(Breakdown.class),
                        key)))
                .orElseThrow();
    }

    /** The shares that apply to a sex, summing to 1; with none, the whole country at all ages. */
    private Map<GroupedSeries.Box, Double> normalised(Map<GroupedSeries.Box, Double> shares, int sex) {
        shares.keySet().removeIf(box -> box.sex() != Group.BOTH_SEXES && box.sex() != sex);
        double sum = Sums.of(
                shares.values().stream().mapToDouble(Double::doubleValue).toArray());
        shares.replaceAll((box, share) -> share / sum);
        return sum > 0 ? shares : Map.of(ages.from(0), 1.0);
    }

    private GroupedSeries shares(Options options, String key, String by, String... notBy) {
        if (!options.has(key)) {
            return new GroupedSeries(study);
        }
        DataTable table = options.table(key).require(by, "share");
        for (String column : notBy) {
            if (table.has(column)) {
                throw options.invalid(key, Message.of("stage.column-not-allowed", table.file(), column));
            }
        }
        return GroupedSeries.read(
                study, table, "share", 0, CrossingKeys.NET_MIGRANTS.most(), Message.of("stage.write-share-or-count"));
    }

    private static boolean isChosen(String sent, List<String> chosen, Map<String, String> keys) {
        return chosen.isEmpty() || sent.equals(Cell.NO_TEXT) || chosen.contains(keys.computeIfAbsent(sent, Names::key));
    }
}
