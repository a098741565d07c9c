package org.vigente.engine.method.fitting;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.method.fitting.GivenSchedules.ScheduleSeries;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;

/**
 * How a table of assumptions is read between its years, and for the regions that share one of its schedules.
 *
 * @param assumption the study's section, which warnings name
 * @param warnsOfJumps false once the study has chosen, whichever way; and so for {@code warnsOfRegions}
 */
public record GivenOptions(
        String assumption,
        boolean interpolates,
        boolean keepsDifferences,
        boolean warnsOfJumps,
        boolean warnsOfRegions) {
    public static final SettingKey BETWEEN_YEARS = SettingKey.choice("given.between-years", "hold", "interpolate");
    public static final SettingKey REGIONS = SettingKey.choice("given.regions", "same", "keep-differences");

    /** A smaller relative change, or difference between regions, is not reported. */
    private static final double REPORTED = 0.05;

    /** Tables by five-year period are usual, and mean to change in steps. */
    private static final int USUAL_PERIOD = 5;

    public static GivenOptions of(String assumption, Options options) {
        return new GivenOptions(
                assumption,
                options.choice(BETWEEN_YEARS).equals("interpolate"),
                options.choice(REGIONS).equals("keep-differences"),
                !options.has(BETWEEN_YEARS),
                !options.has(REGIONS));
    }

    /** The regions that share each schedule, where there are several. */
    public static List<int[]> sharing(ScheduleSeries[][] chosen) {
        return IntStream.range(0, chosen.length)
                .boxed()
                .collect(Collectors.groupingBy(region -> chosen[region][0].place(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(group -> group.size() > 1)
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** Warns where regions whose observed ratios to the nation differ are given one schedule. */
    public void checkRegions(List<int[]> sharing, double[] ratios, StepNotes notes) {
        for (int[] group : sharing) {
            DoubleSummaryStatistics levels =
                    Arrays.stream(group).mapToDouble(region -> ratios[region]).summaryStatistics();
            if (warnsOfRegions && levels.getMax() > (1 + REPORTED) * levels.getMin()) {
                notes.warn("given-erases-regions", Message.of("targets.given-erases-regions", assumption));
            }
        }
    }

    /**
     * Warns of each year in which a long-held schedule gives way to a different one.
     *
     * @param level turns a value into the quantity whose relative change counts
     */
    public void checkYears(GivenSchedules schedules, DoubleUnaryOperator level, StepNotes notes) {
        for (ScheduleSeries one : warnsOfJumps ? schedules.series() : List.<ScheduleSeries>of()) {
            one.years().forEach((year, schedule) -> {
                Map.Entry<Integer, double[]> before = one.years().lowerEntry(year);
                if (before != null
                        && year - before.getKey() > USUAL_PERIOD
                        && change(before.getValue(), schedule, level) > REPORTED) {
                    notes.warn("given-jumps", Message.of("targets.given-jumps", assumption, StepNotes.YEARS), year);
                }
            });
        }
    }

    /** The mean relative change, over the ages that have a value in either year. */
    private static double change(double[] from, double[] to, DoubleUnaryOperator level) {
        double sum = 0;
        int ages = 0;
        for (int age = 0; age < from.length; age++) {
            double before = Double.isNaN(from[age]) ? 0 : level.applyAsDouble(from[age]);
            double after = Double.isNaN(to[age]) ? 0 : level.applyAsDouble(to[age]);
            if (before != 0 || after != 0) {
                sum += Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after));
                ages++;
            }
        }
        return ages == 0 ? 0 : sum / ages;
    }
}
