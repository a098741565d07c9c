package org.vigente.engine.method.fertility;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.fertility.CombinedFertility;
import org.vigente.engine.demography.projection.Flow;
import org.vigente.engine.method.fitting.HeldRates;
import org.vigente.engine.method.fitting.History;
import org.vigente.engine.method.fitting.Sample;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Options;

/**
 * Fits any fertility method to a {@link CombinedFertility} series of surveys, censuses and the register, instead of to
 * the register alone. The estimates of past births are not changed.
 */
public final class CombinedSources implements FertilityMethod {

    private static final SettingKey FILE =
            SettingKey.table("fertility.combine.file").required();
    private static final SettingKey SURVEYS_UNTIL =
            SettingKey.integer("fertility.combine.surveys-until", 1500, 2500).required();
    private static final SettingKey REGISTER_FROM = SettingKey.integer("fertility.combine.register-from", 1501, 2501);
    public static final SettingKey KEY = SettingKey.section("fertility.combine", FILE, SURVEYS_UNTIL, REGISTER_FROM);

    private final FertilityMethod method;
    private final int surveysUntil;
    private final int registerFrom;
    private final List<DatedFertility> figures = new ArrayList<>();

    private record DatedFertility(double year, double tfr) {}

    private CombinedSources(FertilityMethod method, Options options) {
        this.method = method;
        DataTable table = options.table(FILE).require("year", "tfr");
        surveysUntil = options.integer(SURVEYS_UNTIL);
        registerFrom = options.integer(
                REGISTER_FROM.within(surveysUntil + 1, REGISTER_FROM.most()).orElse(surveysUntil + 1));
        for (int row = 0; row < table.size(); row++) {
            var figure = new DatedFertility(table.number(row, "year"), table.number(row, "tfr"));
            if (figure.tfr() < 0.1 || figure.tfr() > 15) {
                throw table.invalid(row, "tfr", Message.of("method.write-tfr"));
            }
            if (Math.abs(figure.year() - surveysUntil) > 100) {
                throw table.invalid(row, "year", Message.of("method.write-survey-year"));
            }
            figures.add(figure);
        }
    }

    public static FertilityMethod of(FertilityMethod method, Options fertility) {
        if (!fertility.has(KEY)) {
            return method;
        }
        if (!method.needsHistory()) {
            throw fertility.invalid(KEY.name(), Message.of("method.given-not-combined"));
        }
        return new CombinedSources(method, fertility.section(KEY));
    }

    @Override
    public FertilityPath fit(History history, StepNotes notes) {
        NavigableMap<Integer, Sample> observed = new TreeMap<>();
        history.samples(Flow.BIRTHS).stream()
                .filter(sample -> HeldRates.totalFertility(sample) > 0)
                .forEach(sample -> observed.put(sample.year(), sample));
        int first = figures.stream().mapToInt(figure -> (int) figure.year()).reduce(registerFrom, Math::min);
        if (observed.isEmpty() || observed.lastKey() < registerFrom) {
            notes.warn("sources-not-combined", Message.of("method.sources-not-combined", registerFrom));
            return method.fit(history, notes);
        }
        double[] series = series(first, observed);
        List<Sample> combined = new ArrayList<>();
        for (int year = first; year <= observed.lastKey(); year++) {
            double tfr = Math.max(series[year - first], 0.1);
            Sample nearest = Objects.requireNonNull(observed.ceilingEntry(year)).getValue();
            boolean own = nearest.year() == year;
            combined.add(new Sample(
                    year,
                    nearest.counts().copy().scale(tfr / HeldRates.totalFertility(nearest)),
                    nearest.exposure(),
                    own ? nearest.covered() : 1,
                    own && nearest.byAge(),
                    own && nearest.byRegion()));
            notes.record(new StepNotes.CalibrationRow("", "births", KEY.name(), "tfr", "" + year, tfr, tfr, tfr, true));
        }
        return method.fit(history.replaced(Flow.BIRTHS, combined), notes);
    }

    private double[] series(int first, NavigableMap<Integer, Sample> observed) {
        int last = observed.lastKey();
        List<DatedFertility> surveys = figures.stream()
                .filter(figure -> (int) figure.year() <= surveysUntil)
                .toList();
        List<DatedFertility> recent = new ArrayList<>(figures);
        recent.removeAll(surveys);
        observed.tailMap(registerFrom, true)
                .forEach((year, sample) -> recent.add(new DatedFertility(year, HeldRates.totalFertility(sample))));
        return CombinedFertility.series(
                first,
                last,
                surveys.stream().mapToDouble(DatedFertility::year).toArray(),
                surveys.stream().mapToDouble(DatedFertility::tfr).toArray(),
                surveysUntil,
                recent.stream()
                        .map(figure -> IntStream.rangeClosed(first, last)
                                .mapToDouble(year -> year == (int) figure.year() ? figure.tfr() : Double.NaN)
                                .toArray())
                        .toArray(double[][]::new));
    }
}
