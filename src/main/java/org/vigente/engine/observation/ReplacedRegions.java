package org.vigente.engine.observation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Whose counts a table replaces in one period, from the regions that it covers and those that were there before. */
final class ReplacedRegions {
    /** Small regions may have no case, so a table written anew need not have quite as many names. */
    private static final double ENOUGH_NAMES = 0.75;

    private final RegionMeanings meanings;
    private final Set<String> earlier;
    private final Set<String> identities;
    private final BitSet covered = new BitSet();
    private final boolean additive;
    private final boolean whole;
    private final Map<String, Boolean> answers = new HashMap<>();

    ReplacedRegions(Kind kind, Set<String> named, Set<String> earlier, RegionMeanings meanings) {
        this.meanings = meanings;
        this.earlier = earlier;
        identities = named.stream().map(meanings::identity).collect(Collectors.toSet());
        named.forEach(name -> covered.or(meanings.members(name)));
        // The rates of a region's parts do not make up its own.
        additive = kind != Kind.RATES && meanings.count() > 0;
        whole = named.isEmpty() || (additive && (namesEveryRegion(kind, named) || isWrittenAnew(named)));
    }

    boolean isWhole() {
        return whole;
    }

    /** Whether the table replaces this place's count, and yet does not cover all its regions. */
    boolean leavesPartOf(String place) {
        return includes(place) && !isWithin(meanings.members(place), covered);
    }

    boolean includes(String region) {
        if (whole || region.equals(Cell.NO_TEXT)) {
            return true;
        }
        Boolean answer = answers.get(region);
        if (answer == null) {
            // Cases of no known region belong to the whole table, which a reissue for some regions does not replace.
            answer = Import.isNamed(region)
                    ? includesNamed(region)
                    : earlier.stream().allMatch(this::includes);
            answers.put(region, answer);
        }
        return answer;
    }

    private boolean includesNamed(String region) {
        if (identities.contains(meanings.identity(region))) {
            return true;
        }
        if (!additive) {
            return false;
        }
        if (meanings.isStranger(region)) {
            return meanings.corrected(region)
                    .filter(name -> isWithin(meanings.members(name), covered))
                    .isPresent();
        }
        // What was counted for a parent goes with the last of its parts that were counted beside it.
        BitSet members = meanings.members(region);
        return members.intersects(covered)
                && (isWithin(members, covered)
                        || earlier.stream()
                                .map(meanings::members)
                                .filter(part -> !part.equals(members) && isWithin(part, members))
                                .allMatch(part -> isWithin(part, covered)));
    }

    /** New names that the study lacks stand for the regions left out, if they are just as many. */
    private boolean namesEveryRegion(Kind kind, Set<String> named) {
        int leftOut = meanings.count() - covered.cardinality();
        if (leftOut == 0 || (kind != Kind.BIRTHS && kind != Kind.DEATHS)) {
            return leftOut == 0;
        }
        Set<String> before = earlier.stream().map(meanings::identity).collect(Collectors.toSet());
        return leftOut
                == named.stream()
                        .filter(name -> meanings.isStranger(name) && !before.contains(meanings.identity(name)))
                        .count();
    }

    /** Codes after names, or names after codes, where the study cannot place one side, are the same regions again. */
    private boolean isWrittenAnew(Set<String> named) {
        return earlier.size() > 1
                && named.size() >= ENOUGH_NAMES * earlier.size()
                && List.of(named, earlier).stream()
                        .anyMatch(side -> side.stream().allMatch(ReplacedRegions::isCode))
                && List.of(named, earlier).stream()
                        .anyMatch(side -> side.stream().noneMatch(ReplacedRegions::isCode))
                && (covered.isEmpty() || earlier.stream().map(meanings::members).allMatch(BitSet::isEmpty))
                && earlier.stream().map(meanings::identity).noneMatch(identities::contains);
    }

    private static boolean isCode(String name) {
        return name.chars().allMatch(Character::isDigit);
    }

    private static boolean isWithin(BitSet part, BitSet all) {
        return part.stream().allMatch(all::get);
    }
}
