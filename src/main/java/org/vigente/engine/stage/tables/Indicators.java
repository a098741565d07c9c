package org.vigente.engine.stage.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vigente.engine.demography.Sex;
import org.vigente.engine.stage.estimate.Component;
import org.vigente.engine.stage.tables.Indicator.Subject;
import org.vigente.engine.study.Study;
import org.vigente.engine.study.TableOptions.AgeBand;

/** The catalogue of indicators, in the order of their rows. */
public final class Indicators {

    public static final Indicator POPULATION = Indicator.count("population", Persons.ALL);
    public static final Indicator FEMALES = Indicator.count("population_female", Persons.FEMALES);
    public static final Indicator MALES = Indicator.count("population_male", Persons.MALES);
    public static final Indicator BIRTHS = Indicator.events("births", Subject.BIRTHS, Component.BIRTHS);

    private static final Persons WORKING_AGE = Persons.aged(15, 65);

    private static final Persons OLDEST = Persons.aged(80, Persons.AND_OVER);

    private static final List<Indicator> OF_ALL_AGES = List.of(
            POPULATION,
            FEMALES,
            MALES,
            Indicator.ofAll("growth_rate", Subject.GROWTH, PlaceYear::growthRate),
            Indicator.per100("sex_ratio", List.of(Persons.MALES), Persons.FEMALES),
            Indicator.ofAll("median_age", Subject.MEDIAN_AGE, PlaceYear::medianAge));

    private static final List<Indicator> BOUNDED_BY_AGE = List.of(
            Indicator.per100("percent_0_14", List.of(Persons.CHILDREN), Persons.ALL),
            Indicator.per100("percent_15_64", List.of(WORKING_AGE), Persons.ALL),
            Indicator.per100("percent_65_plus", List.of(Persons.ELDERLY), Persons.ALL),
            Indicator.per100("dependency_ratio", List.of(Persons.CHILDREN, Persons.ELDERLY), WORKING_AGE),
            Indicator.per100("child_dependency_ratio", List.of(Persons.CHILDREN), WORKING_AGE),
            Indicator.per100("old_age_dependency_ratio", List.of(Persons.ELDERLY), WORKING_AGE));

    private static final List<Indicator> BY_AGE = List.of(
            Indicator.per100("ageing_index", List.of(Persons.ELDERLY), Persons.CHILDREN),
            Indicator.per100("parent_support_ratio", List.of(OLDEST), Persons.aged(40, 45)));

    private static final List<Indicator> OF_EVENTS = List.of(
            BIRTHS,
            Indicator.per1000("crude_birth_rate", Subject.BIRTHS, Component.BIRTHS),
            Indicator.ofRates("tfr", Subject.BIRTHS, PlaceYear::totalFertility),
            Indicator.ofRates("mean_age_childbearing", Subject.MOTHERS_AGES, PlaceYear::meanAgeOfChildbearing),
            Indicator.events("deaths", Subject.DEATHS, Component.DEATHS),
            Indicator.per1000("crude_death_rate", Subject.DEATHS, Component.DEATHS),
            Indicator.ofRates("e0_female", Subject.DEATHS, at -> at.lifeExpectancy(Sex.FEMALE)),
            Indicator.ofRates("e0_male", Subject.DEATHS, at -> at.lifeExpectancy(Sex.MALE)),
            Indicator.ofRates("infant_mortality", Subject.INFANT_DEATHS, at -> 1000 * at.infantMortality()),
            Indicator.events("net_international", Subject.MIGRANTS, Component.NET_INTERNATIONAL),
            Indicator.per1000("net_migration_rate", Subject.MIGRANTS, Component.NET_INTERNATIONAL));

    private static final Map<String, Indicator> STANDARD = Stream.of(OF_ALL_AGES, BOUNDED_BY_AGE, BY_AGE, OF_EVENTS)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableMap(Indicator::label, indicator -> indicator));

    private Indicators() {}

    /** The standard indicators that the study's ages allow, and its own. */
    public static List<Indicator> of(Study study) {
        List<Indicator> all = new ArrayList<>(OF_ALL_AGES);
        if (study.openAge() >= OLDEST.fromAge()) {
            all.addAll(BOUNDED_BY_AGE);
            all.addAll(BY_AGE);
        }
        study.tables().ageBands().forEach(band -> all.add(band(band, study)));
        DerivedSeries.allOf(study).forEach(series -> all.add(Indicator.derived(series)));
        all.addAll(OF_EVENTS);
        return List.copyOf(all);
    }

    /** The study's age bands and ratios of ages that have intervals. */
    public static List<Indicator> boundedByAge(Study study) {
        List<Indicator> all = new ArrayList<>(study.openAge() >= OLDEST.fromAge() ? BOUNDED_BY_AGE : List.of());
        study.tables().ageBands().forEach(band -> all.add(band(band, study)));
        return List.copyOf(all);
    }

    /** Empty for a name that a study made. */
    public static Optional<Indicator> standard(String label) {
        return Optional.ofNullable(STANDARD.get(label));
    }

    /** Every indicator that a study adds is a count. */
    public static boolean isCount(String label) {
        return standard(label).map(Indicator::isCount).orElse(true);
    }

    private static Indicator band(AgeBand band, Study study) {
        int toAge = band.toAge() > study.openAge() ? Persons.AND_OVER : band.toAge();
        return Indicator.count(band.indicator(), Persons.aged(band.fromAge(), toAge));
    }
}
