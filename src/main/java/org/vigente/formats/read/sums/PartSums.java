package org.vigente.formats.read.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.formats.read.spelling.Labels;

/**
 * Finds by arithmetic the values of a column that are sums of others, such as a country or a group of states listed
 * among its parts. A sum must hold in every cell, and be too exact to have come about by chance.
 */
public final class PartSums {
    /** Rows are gathered by their other labels into this many cells. */
    private static final int CELLS = 64;

    private static final int MOST_VALUES = 10_000;
    private static final int MOST_WHOLES = 2_000;
    private static final int MOST_STEPS = 300_000;
    private static final int MOST_FOR_SUBSETS = 80;
    private static final double TOLERANCE = 2e-5;
    /** How many chance agreements may be expected in a table, for a value to be left out or to be mentioned. */
    private static final double CERTAIN = 1e-3;

    private static final double NOTABLE = 0.2;
    private static final double NEARLY = 0.05;

    private final Map<String, SummedFigures> values = new LinkedHashMap<>();
    private final Map<Long, Integer> cells = new HashMap<>();

    /** The values that no run of all the others adds up to. Seeking runs among thousands is slow, so it is done once. */
    private final Set<SummedFigures> noRun = new HashSet<>();

    private int positive;
    private int steps;

    /**
     * What was found, in the order of the file.
     *
     * @param suspects values that look like sums, on evidence too slight to leave them out
     */
    public record Findings(List<String> sums, List<String> suspects) {}

    private static final class SummedFigures {
        final String name;
        final double[] cells = new double[CELLS];
        double total;

        SummedFigures(String name) {
            this.name = name;
        }

        double tolerance() {
            return TOLERANCE * total;
        }

        /** The unit to which its figures seem to be rounded. */
        double grain() {
            return IntStream.of(1_000, 100, 10)
                    .filter(unit -> Arrays.stream(cells).allMatch(cell -> cell % unit == 0))
                    .findFirst()
                    .orElse(1);
        }

        long filled() {
            return Arrays.stream(cells).filter(cell -> cell != 0).count();
        }

        /** Values cut from one pattern, as in a made-up example, add up to one another with no meaning in it. */
        boolean differsInShapeFrom(SummedFigures whole) {
            return strays(whole, 2);
        }

        boolean strays(SummedFigures whole, double slack) {
            return IntStream.range(0, CELLS)
                    .anyMatch(i -> Math.abs(cells[i] - whole.cells[i] * total / whole.total)
                            > slack + 2e-3 * Math.abs(cells[i]));
        }
    }

    private static final class Countries {
        static final Set<String> NAMES = Arrays.stream(Locale.getISOCountries())
                .flatMap(code -> Stream.of("en", "es", "pt")
                        .map(tag -> new Locale("", code).getDisplayCountry(Locale.forLanguageTag(tag))))
                .map(Labels::fold)
                .collect(Collectors.toSet());

        private Countries() {}
    }

    /** Folds one more value into a hash of a row's labels. */
    public static long mix(long hash, int value) {
        long mixed = (hash * 0x9E3779B97F4A7C15L + value) * 0xBF58476D1CE4E5B9L;
        return mixed ^ (mixed >>> 29);
    }

    public void add(String value, long otherLabels, double count) {
        SummedFigures figures =
                values.size() < MOST_VALUES ? values.computeIfAbsent(value, SummedFigures::new) : values.get(value);
        if (cells.size() < MOST_VALUES) {
            cells.putIfAbsent(otherLabels, cells.size() % CELLS);
        }
        if (figures != null) {
            figures.cells[cells.getOrDefault(otherLabels, Math.floorMod(otherLabels, CELLS))] += count;
            figures.total += count;
        }
    }

    /** The argument is the total that the table prints for all the values, or 0. */
    public Findings find(double printed) {
        List<SummedFigures> all =
                values.values().stream().filter(figures -> figures.total > 0).toList();
        if (all.size() < 3 || (printed > 0 && agrees(totalOf(all), printed))) {
            return new Findings(List.of(), List.of());
        }
        positive = all.size();
        noRun.clear();
        List<SummedFigures> left = without(all, CERTAIN);
        List<SummedFigures> fewest = without(left, Double.POSITIVE_INFINITY);
        List<String> suspects = List.of();
        if (printed > 0 && agrees(totalOf(fewest), printed)) {
            left = fewest;
        } else {
            double times = totalOf(left) / totalOf(fewest);
            boolean nested = fewest.size() < left.size()
                    && totalOf(fewest) >= 20
                    && agrees(totalOf(left), Math.rint(times) * totalOf(fewest));
            suspects = missing(left, nested ? fewest : without(left, NOTABLE));
        }
        SummedFigures largest = Collections.max(left, Comparator.comparingDouble(figures -> figures.total));
        List<SummedFigures> rest =
                left.stream().filter(figures -> !figures.equals(largest)).toList();
        if (suspects.isEmpty() && rest.size() > 1 && largest.total >= 100) {
            SummedFigures others = sumOf(rest);
            if (isNearly(largest, others, rest)) {
                left = rest;
            } else if (resembles(largest, others, rest.size())) {
                suspects = List.of(largest.name);
            }
        }
        return new Findings(missing(all, left), suspects);
    }

    /** Takes out the sums, smallest first, so that each larger one is then a sum of plain parts. */
    private List<SummedFigures> without(List<SummedFigures> all, double chance) {
        List<SummedFigures> left = new ArrayList<>(all);
        // The totals of those left, side by side, since every run of them is read for each whole.
        double[] totals = all.stream().mapToDouble(figures -> figures.total).toArray();
        List<SummedFigures> wholes = all.stream()
                .sorted(Comparator.comparingDouble(figures -> figures.total))
                .skip(Math.max(0, all.size() - MOST_WHOLES))
                .toList();
        // A group of one part equals it. That is believed only once the table is known to hold groups.
        for (boolean twins : List.of(false, true)) {
            for (SummedFigures whole : twins && left.size() == all.size() ? List.<SummedFigures>of() : wholes) {
                int at = left.size() == positive && noRun.contains(whole) ? -1 : left.indexOf(whole);
                if (at >= 0) {
                    left.remove(at);
                    System.arraycopy(totals, at + 1, totals, at, left.size() - at);
                    if (!isSum(whole, left, totals, at, chance, twins)) {
                        System.arraycopy(totals, at, totals, at + 1, left.size() - at);
                        totals[at] = whole.total;
                        left.add(at, whole);
                    }
                }
            }
        }
        return left;
    }

    private boolean isSum(
            SummedFigures whole, List<SummedFigures> others, double[] totals, int at, double chance, boolean twins) {
        int count = others.size();
        double sum = 0;
        double least = whole.total - whole.tolerance();
        boolean anyRun = false;
        for (int from = 0, to = 0; from < count; sum -= totals[from++]) {
            while (to < count && (to <= from || sum < least)) {
                sum += totals[to++];
            }
            if (!(Math.abs(sum - whole.total) <= whole.tolerance()) || gaps(whole, others.subList(from, to)) == null) {
                continue;
            }
            anyRun = true;
            boolean beside = from == at || to == at;
            double tries = to - from == count ? 1 : beside ? 2.0 * count : count * count / 2.0;
            if ((twins || to - from > 1)
                    && (beside || tries == 1 || Double.isFinite(chance))
                    && convinces(whole, others.subList(from, to), chance / tries, chance > CERTAIN)) {
                return true;
            }
        }
        if (!anyRun && count + 1 == positive) {
            noRun.add(whole);
        }
        if (count > MOST_FOR_SUBSETS || whole.filled() < 3 || chance > CERTAIN) {
            return false;
        }
        List<SummedFigures> smaller = others.stream()
                .filter(figures -> figures.total < whole.total)
                .sorted(Comparator.comparingDouble(figures -> -figures.total))
                .toList();
        steps = 0;
        return completes(whole, smaller, 0, new ArrayList<>(), whole.total, totalOf(smaller));
    }

    /** Searches for parts that are scattered, as in a list in alphabetical order. */
    private boolean completes(
            SummedFigures whole,
            List<SummedFigures> among,
            int next,
            List<SummedFigures> parts,
            double lacking,
            double available) {
        if (Math.abs(lacking) <= whole.tolerance()) {
            return parts.size() > 1 && convinces(whole, parts, CERTAIN / MOST_STEPS / among.size(), false);
        }
        if (lacking < 0 || next == among.size() || available < lacking - whole.tolerance() || ++steps > MOST_STEPS) {
            return false;
        }
        SummedFigures part = among.get(next);
        parts.add(part);
        boolean found = completes(whole, among, next + 1, parts, lacking - part.total, available - part.total);
        parts.remove(parts.size() - 1);
        return found || completes(whole, among, next + 1, parts, lacking, available - part.total);
    }

    /** What the parts lack of the whole in each cell, or null if they miss it in any. */
    private static double @Nullable [] gaps(SummedFigures whole, List<SummedFigures> parts) {
        var gaps = new double[CELLS];
        for (int i = 0; i < CELLS; i++) {
            gaps[i] = whole.cells[i];
            for (SummedFigures part : parts) {
                gaps[i] -= part.cells[i];
            }
            if (Math.abs(gaps[i]) > whole.tolerance()) {
                return null;
            }
        }
        return gaps;
    }

    private static boolean convinces(SummedFigures whole, List<SummedFigures> parts, double chance, boolean toMention) {
        double[] gaps = gaps(whole, parts);
        if (gaps == null) {
            return false;
        }
        boolean indented = parts.stream().allMatch(part -> depth(part.name) > depth(whole.name));
        if (indented || Double.isInfinite(chance)) {
            return true;
        }
        // A run of parts hits a given total about once in its mean size, and each further cell once in its Poisson
        // spread.
        double grain = whole.grain();
        double likelihood = Math.max(grain, 2 * Math.abs(whole.total - totalOf(parts))) * parts.size() / whole.total;
        likelihood *= IntStream.range(0, CELLS)
                .mapToDouble(i -> Math.min(
                        1,
                        Math.max(1, 2 * Math.abs(gaps[i]) / grain) / (1 + Math.sqrt(Math.abs(whole.cells[i]) / grain))))
                .sorted()
                .skip(1)
                .reduce(1, (product, factor) -> product * factor);
        boolean telling = parts.size() == 1
                || (whole.filled() == 1
                        ? whole.total % 100 != 0
                        : parts.stream().anyMatch(part -> part.differsInShapeFrom(whole)));
        // Small figures may share a shape by chance, so an exact sum of them is worth a mention.
        telling |= toMention
                && Arrays.stream(gaps).allMatch(gap -> gap == 0)
                && parts.stream().anyMatch(part -> part.strays(whole, 0.25));
        return telling && likelihood < chance;
    }

    /** A country's own row differs a little from its regions' sum, by rounding or by cases of unknown region. */
    private static boolean isNearly(SummedFigures whole, SummedFigures others, List<SummedFigures> parts) {
        double gap = Math.abs(whole.total - others.total) / whole.total;
        boolean close = IntStream.range(0, CELLS)
                .allMatch(i -> Math.abs(whole.cells[i] - others.cells[i]) <= 3 + 0.02 * whole.cells[i]);
        return close
                && gap <= 0.02
                && parts.size() > 2
                && ((whole.filled() >= 8
                                && gap <= 0.005
                                && parts.stream().anyMatch(part -> part.differsInShapeFrom(whole)))
                        || Countries.NAMES.contains(Labels.fold(whole.name)));
    }

    /** Whether, where both have figures, the others come to about the whole, or to just two or three times it. */
    private static boolean resembles(SummedFigures whole, SummedFigures others, int parts) {
        int[] shared = IntStream.range(0, CELLS)
                .filter(i -> whole.cells[i] != 0 && others.cells[i] != 0)
                .toArray();
        double times = IntStream.of(shared).mapToDouble(i -> others.cells[i]).sum()
                / IntStream.of(shared).mapToDouble(i -> whole.cells[i]).sum();
        double multiple = Math.rint(times);
        if (multiple == 1) {
            return Math.abs(times - 1) <= NEARLY;
        }
        return (multiple == 2 || multiple == 3)
                && others.total > 0
                && Math.abs(times / multiple - 1) <= NEARLY
                && ((Math.abs(times / multiple - 1) <= 1e-3 && whole.total % 100 != 0 && parts > multiple + 1)
                        || Countries.NAMES.contains(Labels.fold(whole.name)));
    }

    private static int depth(String name) {
        return name.length() - name.replaceFirst("^[-.>_ ]+", "").length();
    }

    private static boolean agrees(double total, double printed) {
        return Math.abs(total - printed) <= 0.5 + TOLERANCE * printed;
    }

    private static double totalOf(List<SummedFigures> figures) {
        return figures.stream().mapToDouble(one -> one.total).sum();
    }

    private static SummedFigures sumOf(List<SummedFigures> parts) {
        var sum = new SummedFigures("");
        Arrays.setAll(
                sum.cells,
                i -> parts.stream().mapToDouble(part -> part.cells[i]).sum());
        sum.total = totalOf(parts);
        return sum;
    }

    private static List<String> missing(List<SummedFigures> all, List<SummedFigures> left) {
        Set<SummedFigures> kept = new HashSet<>(left);
        return all.stream()
                .filter(figures -> !kept.contains(figures))
                .map(figures -> figures.name)
                .toList();
    }
}
