package org.vigente.engine.stage.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Group;
import org.vigente.engine.observation.Block;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.observation.Kind;
import org.vigente.engine.source.StudySource;
import org.vigente.engine.step.StepNotes;
import org.vigente.engine.study.Regions;
import org.vigente.engine.study.Study;

/** The rates observed in one year. Each measure, for the nation and for regions, comes from the first source with it. */
public record ObservedRates(List<Rate> rates, Digest digest) {
    public static final String ASFR = "asfr";
    public static final String TFR = "tfr";
    public static final String MX = "mx";
    public static final String E0 = "e0";
    public static final String IMR = "imr";

    /** A rate in a place, for a sex or both, from one age up to but not including another. */
    public record Rate(String measure, int place, int sex, int fromAge, int toAge, double value) {}

    static ObservedRates none() {
        return new ObservedRates(List.of(), new Encoder().toDigest());
    }

    static ObservedRates read(Study study, List<StudySource> sources, int year, Digest digest, StepNotes notes) {
        Regions regions = study.regions();
        List<Rate> rates = new ArrayList<>();
        Set<String> taken = new TreeSet<>();
        for (StudySource source : sources) {
            Set<String> offered = new TreeSet<>();
            SortedSet<String> strangers = new TreeSet<>();
            for (Block block : source.blocksIn(year)) {
                if (block.period().months() < 12 || block.period().lastYear() != year) {
                    continue;
                }
                block.forEach((cell, amount) -> {
                    int place = cell.region().equals(Cell.NO_TEXT) ? regions.total() : regions.find(cell.region());
                    String series = cell.measure() + (place == regions.total());
                    if (place == Regions.NO_PLACE) {
                        strangers.add(cell.region());
                    } else if (!taken.contains(series) && amount > 0 && cell.age() < study.ages()) {
                        offered.add(series);
                        rates.add(rate(cell, place, study.ages(), amount / (double) Kind.RATES.unit()));
                    }
                });
            }
            taken.addAll(offered);
            if (!strangers.isEmpty()) {
                notes.warn(
                        "unknown-region",
                        Message.of(
                                "stage.rates-of-unknown-regions",
                                source.name(),
                                StepNotes.YEARS,
                                strangers.stream().limit(20).toList()),
                        year);
            }
        }
        return new ObservedRates(List.copyOf(rates), digest);
    }

    public List<Rate> of(String measure) {
        return rates.stream().filter(rate -> rate.measure().equals(measure)).toList();
    }

    public boolean has(String... measures) {
        return rates.stream().anyMatch(rate -> List.of(measures).contains(rate.measure()));
    }

    private static Rate rate(Cell cell, int place, int ages, double value) {
        int toAge = cell.age() < 0 || cell.ageSpan() == Cell.OPEN ? ages : Math.min(ages, cell.age() + cell.ageSpan());
        return new Rate(
                cell.measure(),
                place,
                cell.sex() < 0 ? Group.BOTH_SEXES : cell.sex(),
                Math.max(0, cell.age()),
                toAge,
                value);
    }
}
