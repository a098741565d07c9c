package org.vigente.engine.stage.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.vigente.engine.core.Digest;
import org.vigente.engine.core.Encoder;
import org.vigente.engine.core.Message;
import org.vigente.engine.core.Names;
import org.vigente.engine.demography.Group;
import org.vigente.engine.demography.projection.Flow;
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
            Optional<String> country = countrysName(regions, source, year);
            if (country.isPresent() && regions.count() > 1) {
                notes.warn(
                        "rates-of-the-country",
                        Message.of("plausible.rates-of-the-country", source.name(), StepNotes.YEARS, country.get()),
                        year);
            }
            String national = country.orElse(Cell.NO_TEXT);
            for (Block block : source.blocksIn(year)) {
                if (block.period().months() < 12 || block.period().lastYear() != year) {
                    continue;
                }
                block.forEach((cell, amount) -> {
                    int place = cell.region().equals(national) ? regions.total() : regions.find(cell.region());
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
                notes.weigh("unknown-region", source.name(), "rates", year, 1);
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

    public boolean has(String measure) {
        return rates.stream().anyMatch(rate -> rate.measure().equals(measure));
    }

    /** The one name that the study lacks, if it is like none of the study's and stands alone or beside them all. */
    private static Optional<String> countrysName(Regions regions, StudySource source, int year) {
        Set<String> names = new TreeSet<>();
        source.blocksIn(year).forEach(block -> block.forEach((cell, amount) -> names.add(cell.region())));
        List<String> strangers = names.stream()
                .filter(name -> regions.find(name) == Regions.NO_PLACE)
                .toList();
        boolean national =
                names.contains(Cell.NO_TEXT) || names.stream().anyMatch(name -> regions.find(name) == regions.total());
        if (national || strangers.size() != 1 || (names.size() > 1 && names.size() <= regions.units().length)) {
            return Optional.empty();
        }
        return strangers.stream()
                .filter(name -> !name.equalsIgnoreCase(Cell.UNKNOWN_TEXT))
                .filter(name -> regions.count() == 1
                        || regions.names().stream().noneMatch(known -> Names.areAlike(name, known)))
                .findFirst();
    }

    private static Rate rate(Cell cell, int place, int ages, double value) {

        return new Rate(
                cell.measure(),
                place,
                cell.sex() < 0 ? Group.BOTH_SEXES : cell.sex(),
                Math.max(0, cell.age()),
                cell.endAge(ages),
                value);
    }

    /** The measures that tell how many of a flow's events there were. */
    public static List<String> givingLevelOf(Flow flow) {
        return switch (flow) {
            case BIRTHS -> List.of(ASFR, TFR);
            case DEATHS -> List.of(MX, E0);
            default -> List.of();
        };
    }
}
