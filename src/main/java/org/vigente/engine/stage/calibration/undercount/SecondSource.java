package org.vigente.engine.stage.calibration.undercount;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.source.Breakdown;
import org.vigente.engine.stage.calibration.national.GroupedSeries;
import org.vigente.engine.stage.calibration.national.MethodFindings;
import org.vigente.engine.stage.calibration.national.NationalEvents;
import org.vigente.engine.stage.evidence.ObservedYear;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Options;
import org.vigente.engine.study.SourceUse;
import org.vigente.engine.study.Study;

/**
 * Birth omission from a second count of the same newborns, such as vaccinations (INE Uruguay, Revision 2013). The two
 * are not linked child by child, so a child missed by both is unseen unless the study states the second's coverage, and
 * a second source that has fewer than the register shows nothing.
 */
record SecondSource(String source, double coverage, boolean byRegion) implements Undercount {
    /** A month is compared once neither source lacks more than this share of it. */
    private static final double SETTLED = 0.05;

    private static final int FEWEST_MONTHS = 6;

    private static final SettingKey SOURCE =
            SettingKey.text("birth-omission.second-source.source").required();
    private static final SettingKey COVERAGE =
            SettingKey.number("birth-omission.second-source.coverage", 0.1, 1).orElse(1);
    private static final SettingKey BY_REGION =
            SettingKey.flag("birth-omission.second-source.by-region").orElse(true);
    static final List<SettingKey> KEYS = List.of(SOURCE, COVERAGE, BY_REGION);

    static SecondSource of(Options options, Study study) {
        List<String> listed =
                study.sources(Kind.BIRTHS).stream().map(SourceUse::source).toList();
        String source = options.text(SOURCE);
        if (!listed.contains(source) || listed.size() < 2) {
            throw options.invalid(
                    "source",
                    Message.of(
                            "stage.list-both-sources",
                            source,
                            listed.isEmpty() ? Message.of("stage.no-sources") : listed));
        }
        return new SecondSource(source, options.number(COVERAGE), options.flag(BY_REGION));
    }

    @Override
    public Missed estimate(UndercountInputs inputs, MethodFindings findings) {
        Study study = inputs.study();
        var schedule = new GroupedSeries(study);
        var errors = new ArrayList<Double>();
        List<Integer> others = new ArrayList<>();
        inputs.evidence().years(Flow.BIRTHS).forEach((year, register) -> {
            ObservedYear second = inputs.second().get(year);
            OptionalDouble error = second == null
                    ? OptionalDouble.empty()
                    : compare(study, year, register, second, schedule, findings);
            error.ifPresent(errors::add);
            if (error.isEmpty() && register.isCovered()) {
                others.add(year);
            }
        });
        Message outcome = Message.of(errors.isEmpty() ? "stage.no-omission-applied" : "stage.nearest-omission-applied");
        for (int year : others) {
            findings.notes()
                    .warn(
                            "omission-not-measured",
                            Message.of("stage.omission-not-measured", source, StepNotes.YEARS, outcome),
                            year);
        }
        return new Missed(schedule::grid, errors.isEmpty() ? 0 : errors.get(0));
    }

    /** Returns the standard error of the country's omission, if the year can be compared. */
    private OptionalDouble compare(
            Study study,
            int year,
            ObservedYear register,
            ObservedYear second,
            GroupedSeries schedule,
            MethodFindings findings) {
        int regions = study.regions().count();
        boolean regional = regions > 1 && statesOwn(register, Breakdown.REGION) && statesOwn(second, Breakdown.REGION);
        boolean[] months = commonMonths(register, second);
        if (months.length == 0
                || (!regional
                        && !(register.total().coversEveryRegion()
                                && second.total().coversEveryRegion()))) {
            return OptionalDouble.empty();
        }
        double[] registered = counts(register, months, regional ? regions : 0);
        double[] found = counts(second, months, regional ? regions : 0);
        for (int i = 0; i < found.length; i++) {
            boolean both = !regional
                    || (register.total().regions()[i] && second.total().regions()[i]);
            registered[i] = both ? registered[i] : 0;
            found[i] = both ? found[i] / coverage : 0;
        }
        double all = Sums.of(found);
        double overall = 1 - Sums.of(registered) / all;
        if (all <= 0 || overall > MOST_MISSED) {
            return OptionalDouble.empty();
        }
        for (int region = 0; region < regions; region++) {
            int i = regional && byRegion ? region : -1;
            if (i < 0 || found[i] > 0) {
                double omission = i < 0 ? overall : 1 - registered[i] / found[i];
                var box = new GroupedSeries.Box(region, Group.BOTH_SEXES, 0, study.ages());
                schedule.put(box, year, Math.max(0, omission > MOST_MISSED ? overall : omission));
                doubt(omission, i < 0 ? null : study.regions().name(region), year, findings);
            }
        }
        // Binomial: which births the register missed, and which the second source did.
        double missed = Math.max(0, overall);
        double error = Math.sqrt((missed * (1 - missed) + (1 - coverage) / coverage) / all);
        double margin = MethodFindings.NORMAL_95 * error;
        findings.record("measured_omission", year, overall, overall - margin, overall + margin, overall > 0);
        return OptionalDouble.of(error);
    }

    private void doubt(double omission, @Nullable String region, int year, MethodFindings findings) {
        Object where = region == null ? StepNotes.YEARS : Message.of("stage.region-and-years", region, StepNotes.YEARS);
        if (omission < 0) {
            findings.notes().warn("second-source-lower", Message.of("stage.second-source-lower", source, where), year);
        } else if (omission > MOST_MISSED) {
            findings.notes()
                    .warn("omission-implausible", Message.of("stage.omission-implausible", source, where), year);
        }
    }

    /** The settled months that both cover; the whole year or nothing if either lacks months. Empty if too few. */
    private static boolean[] commonMonths(ObservedYear register, ObservedYear second) {
        var months = new boolean[12];
        Arrays.fill(months, true);
        boolean monthly = statesOwn(register, Breakdown.MONTH) && statesOwn(second, Breakdown.MONTH);
        for (ObservedYear year : List.of(register, second)) {
            double[] all = NationalEvents.byMonth(year);
            for (int month = 0; month < 12; month++) {
                months[month] &= year.total().months()[month]
                        && !year.correction().isSilent(month)
                        && (!monthly || year.correction().late()[month] <= SETTLED * all[month]);
            }
        }
        long common = IntStream.range(0, 12).filter(month -> months[month]).count();
        return common >= (monthly ? FEWEST_MONTHS : 12) ? months : new boolean[0];
    }

    /** By region, those of no region shared among the rest; or one figure, for no regions. */
    private static double[] counts(ObservedYear year, boolean[] months, int regions) {
        double[] placed = Arrays.copyOf(year.correction().lateByRegion(), 12 * regions);
        var rows = new double[regions][];
        Arrays.setAll(rows, region -> Arrays.copyOfRange(placed, 12 * region, 12 * region + 12));
        year.total().timings().stream()
                .filter(timing -> timing.place() < regions)
                .forEach(timing -> NationalEvents.spread(timing, year, rows[timing.place()]));
        double all = sum(NationalEvents.byMonth(year), months);
        return regions == 0
                ? new double[] {all}
                : Sums.scaledTo(
                        Arrays.stream(rows).mapToDouble(row -> sum(row, months)).toArray(), all);
    }

    private static double sum(double[] counts, boolean[] months) {
        double sum = 0;
        for (int month = 0; month < 12; month++) {
            sum += months[month] ? counts[month] : 0;
        }
        return sum;
    }

    private static boolean statesOwn(ObservedYear year, Breakdown breakdown) {
        return year.total().stated().contains(breakdown);
    }
}
