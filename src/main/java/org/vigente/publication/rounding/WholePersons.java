package org.vigente.publication.rounding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.result.Dimension;
import org.vigente.engine.result.Measure;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.ResultTable.Rounding;
import org.vigente.engine.stage.tables.Indicators;

/** A table's blocks with their counts of people rounded. Blocks that differ only in their regions are rounded together. */
public final class WholePersons implements Iterator<ResultBlock> {
    /** The parent of an area, such as "rural", which is the sum of the regions whose names end in "(rural)". */
    public static final String CROSSING = "";

    private static final List<Measure> PARTS =
            List.of(Measure.REGISTERED, Measure.LATE, Measure.OMITTED, Measure.MODELLED);
    private static final List<String> SEXES = List.of(Indicators.FEMALES.label(), Indicators.MALES.label());

    private final Iterator<ResultBlock> source;
    private final Map<String, String> parents;
    private final Deque<ResultBlock> ready = new ArrayDeque<>();
    private @Nullable ResultBlock ahead;

    /** One figure at one position among a region's rows. */
    private record Slot(int figure, int offset) {}

    /** The map gives the place above each place that is not directly under the total. */
    public WholePersons(Iterator<ResultBlock> source, Map<String, String> parents) {
        this.source = source;
        this.parents = parents;
    }

    @Override
    public boolean hasNext() {
        return !ready.isEmpty() || ahead != null || source.hasNext();
    }

    @Override
    public ResultBlock next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (ready.isEmpty()) {
            List<ResultBlock> alike = new ArrayList<>(List.of(ahead == null ? source.next() : ahead));
            ahead = null;
            while (ahead == null && source.hasNext()) {
                ResultBlock block = source.next();
                if (differOnlyInRegions(alike.get(0), block)) {
                    alike.add(block);
                } else {
                    ahead = block;
                }
            }
            ready.addAll(isRoundable(alike.get(0)) ? new RegionTree(alike).rounded() : alike);
        }
        return ready.remove();
    }

    private static boolean isRoundable(ResultBlock block) {
        return block.rows() > 0 && block.table().has(Dimension.REGION);
    }

    private static boolean differOnlyInRegions(ResultBlock first, ResultBlock second) {
        int region = first.table().axes().indexOf(Dimension.REGION);
        return isRoundable(first)
                && IntStream.range(0, first.labels().size())
                        .allMatch(axis ->
                                first.labels().get(axis).equals(second.labels().get(axis)) == (axis != region));
    }

    /** The figures of some blocks, by region. */
    private final class RegionTree {
        private final List<ResultBlock> blocks;
        private final ResultTable table;
        private final List<double[][]> figures = new ArrayList<>();
        /** For each region, its block's figures and its own number in that block. */
        private final List<double[][]> holders = new ArrayList<>();

        private final List<int[]> positions = new ArrayList<>();
        private final List<String> places = new ArrayList<>();
        private final int inner;
        private final int rowsEach;
        private final ControlledRounding rounding;

        RegionTree(List<ResultBlock> blocks) {
            this.blocks = blocks;
            ResultBlock first = blocks.get(0);
            this.table = first.table();
            this.rowsEach = first.rows() / first.labels(Dimension.REGION).size();
            this.inner = rowsAfter(Dimension.REGION);
            Map<String, Integer> numbers = new HashMap<>();
            for (ResultBlock block : blocks) {
                double[][] copy = IntStream.range(0, table.figures().size())
                        .mapToObj(block::figures)
                        .toArray(double[][]::new);
                figures.add(copy);
                List<String> own = block.labels(Dimension.REGION);
                for (int i = 0; i < own.size(); i++) {
                    numbers.put(own.get(i), places.size());
                    places.add(own.get(i));
                    holders.add(copy);
                    positions.add(new int[] {i, own.size()});
                }
            }
            this.rounding = new ControlledRounding(places.stream()
                    .mapToInt(name -> name.equals(Result.TOTAL) || !addsUp()
                            ? ControlledRounding.NO_PARENT
                            : numbers.getOrDefault(
                                    parents.getOrDefault(name, Result.TOTAL), ControlledRounding.NO_PARENT))
                    .toArray());
        }

        List<ResultBlock> rounded() {
            Runnable rule = switch (table.rounding()) {
                case NONE -> () -> {};
                case BY_SEX ->
                    () -> roundCounts(blocks.get(0).labels(Dimension.SEX).size());
                case EACH_ALONE -> () -> roundCounts(1);
                case PARTS_OF_ESTIMATE -> this::roundComponents;
                case INDICATORS, BOUNDS -> this::roundIndicators;
            };
            rule.run();
            return IntStream.range(0, blocks.size())
                    .mapToObj(i -> new ResultBlock(table, blocks.get(i).labels(), figures.get(i)))
                    .toList();
        }

        private boolean addsUp() {
            return table.rounding() != Rounding.EACH_ALONE && table.rounding() != Rounding.BOUNDS;
        }

        private void roundCounts(int groups) {
            table.measures().stream()
                    .filter(Measure::countsPersons)
                    .forEach(measure -> round(allRows(measure), groups));
        }

        private void roundComponents() {
            for (int row = 0; row < rowsEach; row++) {
                int offset = row;
                roundParts(PARTS.stream().map(part -> slot(part, offset)).toList(), slot(Measure.ESTIMATE, row));
            }
        }

        private void roundIndicators() {
            List<String> names = blocks.get(0).labels(Dimension.INDICATOR);
            int step = rowsAfter(Dimension.INDICATOR);
            boolean bySex = addsUp()
                    && rowsEach == names.size()
                    && names.containsAll(SEXES)
                    && names.contains(Indicators.POPULATION.label());
            if (bySex) {
                roundParts(
                        SEXES.stream()
                                .map(sex -> new Slot(0, names.indexOf(sex)))
                                .toList(),
                        new Slot(0, names.indexOf(Indicators.POPULATION.label())));
            }
            for (int row = 0; row < rowsEach; row++) {
                for (int figure = 0;
                        Indicators.isCount(names.get(row / step % names.size()))
                                && figure < table.figures().size();
                        figure++) {
                    round(List.of(new Slot(figure, row)), 1);
                }
            }
        }

        private void roundParts(List<Slot> parts, Slot sum) {
            double[][] whole = round(parts, parts.size());
            for (int region = 0; region < whole.length; region++) {
                holders.get(region)[sum.figure()][rowOf(region, sum)] =
                        Arrays.stream(whole[region]).sum();
            }
        }

        private double[][] round(List<Slot> slots, int groups) {
            var exact = new double[holders.size()][slots.size()];
            for (int region = 0; region < exact.length; region++) {
                for (int i = 0; i < slots.size(); i++) {
                    exact[region][i] = holders.get(region)[slots.get(i).figure()][rowOf(region, slots.get(i))];
                }
            }
            double[][] whole = rounding.round(exact, groups);
            if (addsUp()) {
                sumAreas(whole);
            }
            for (int region = 0; region < exact.length; region++) {
                for (int i = 0; i < slots.size(); i++) {
                    holders.get(region)[slots.get(i).figure()][rowOf(region, slots.get(i))] = whole[region][i];
                }
            }
            return whole;
        }

        private void sumAreas(double[][] whole) {
            for (int area = 0; area < whole.length; area++) {
                if (CROSSING.equals(parents.get(places.get(area)))) {
                    String suffix = " (" + places.get(area) + ")";
                    int[] parts = IntStream.range(0, whole.length)
                            .filter(place -> places.get(place).endsWith(suffix))
                            .toArray();
                    Arrays.setAll(
                            whole[area],
                            i -> Arrays.stream(parts)
                                    .mapToDouble(part -> whole[part][i])
                                    .sum());
                }
            }
        }

        private int rowOf(int region, Slot slot) {
            int[] position = positions.get(region);
            return (slot.offset() / inner * position[1] + position[0]) * inner + slot.offset() % inner;
        }

        private List<Slot> allRows(Measure figure) {
            return IntStream.range(0, rowsEach)
                    .mapToObj(row -> slot(figure, row))
                    .toList();
        }

        private Slot slot(Measure figure, int offset) {
            return new Slot(table.position(figure), offset);
        }

        private int rowsAfter(Dimension dimension) {
            List<List<String>> labels = blocks.get(0).labels();
            return labels.subList(table.axis(dimension) + 1, labels.size()).stream()
                    .mapToInt(List::size)
                    .reduce(1, Math::multiplyExact);
        }
    }
}
