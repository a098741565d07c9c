package org.vigente.engine.study;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Names;
import org.vigente.engine.core.Period;
import org.vigente.engine.observation.RegionMeanings;

/** What names mean to one study: by its base, its regions file and its changes of boundaries. */
public final class KnownRegions implements RegionMeanings {
    private static final Period BEFORE_ANY_CHANGE = new Period(0, 1);

    private final Regions regions;
    private final Map<String, Integer> places = new ConcurrentHashMap<>();
    private final Map<String, Optional<String>> corrections = new ConcurrentHashMap<>();

    public KnownRegions(Regions regions) {
        this.regions = regions;
    }

    /** Of a stored edition. One that cannot be read makes no version, and its own status says why. */
    public static RegionMeanings of(StudyDefinition definition) {
        try {
            return new KnownRegions(Study.of(definition).regions());
        } catch (BadInputException unreadable) {
            return AS_SPELT;
        }
    }

    @Override
    public int count() {
        return regions.count();
    }

    @Override
    public String identity(String name) {
        int place = place(name);
        return regions.boundaries().identity(place == Regions.NO_PLACE ? name : regions.name(place));
    }

    @Override
    public BitSet members(String name) {
        var members = new BitSet();
        int place = place(name);
        if (place != Regions.NO_PLACE) {
            Arrays.stream(regions.members(place)).forEach(members::set);
        }
        return members;
    }

    @Override
    public boolean isStranger(String name) {
        return regions.places() > 1
                && place(name) == Regions.NO_PLACE
                && regions.boundaries().during(name, BEFORE_ANY_CHANGE).stream()
                        .allMatch(share -> place(share.region()) == Regions.NO_PLACE);
    }

    /** Codes that differ in one digit are different regions, so only words are corrected. */
    @Override
    public Optional<String> corrected(String stranger) {
        return stranger.chars().anyMatch(Character::isDigit)
                ? Optional.empty()
                : corrections.computeIfAbsent(
                        stranger,
                        name -> Names.nearest(name, regions.names()).filter(near -> Names.areAlike(name, near)));
    }

    private int place(String name) {
        return places.computeIfAbsent(name, regions::find);
    }
}
