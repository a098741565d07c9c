package org.vigente.analysis.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.AgeRange;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableRow;
import org.vigente.engine.stage.tables.Indicators;

/**
 * A count that a version publishes. The population is a sum over sexes and ages, unless they are given.
 *
 * @param age one age, a range such as 0-14, or an open one such as 65+
 * @param indicator {@code population}, or another that counts: births, an age band, a derived series
 */
public record ExplainedFigure(
        String scenario,
        String region,
        int year,
        @Nullable String sex,
        @Nullable String age,
        String indicator) {
    public static final String POPULATION = "population";

    public ExplainedFigure {
        // Release 0.1.0 explained the population alone, so its answers name no indicator.
        indicator = Objects.requireNonNullElse(indicator, POPULATION);
        if (sex != null && !List.of("female", "male").contains(sex)) {
            throw BadInputException.of("explain.sex", sex);
        }
        if (age != null && AgeRange.parse(age).isEmpty()) {
            throw BadInputException.of("explain.age", age);
        }
        if (!Indicators.isCount(indicator)) {
            throw BadInputException.of("explain.not-a-count", indicator);
        }
        if (!indicator.equals(POPULATION) && (sex != null || age != null)) {
            throw BadInputException.of("explain.not-by-sex-or-age", indicator);
        }
    }

    public ResultTable table() {
        return indicator.equals(POPULATION) ? ResultTable.POPULATION : ResultTable.INDICATORS;
    }

    /** What picks its rows, of every age. */
    public Map<String, Set<String>> filter() {
        Map<String, Set<String>> filter = new HashMap<>();
        filter.put("scenario", Set.of(scenario));
        filter.put("region", Set.of(region));
        filter.put("year", Set.of(String.valueOf(year)));
        if (sex != null) {
            filter.put("sex", Set.of(sex));
        }
        if (table() == ResultTable.INDICATORS) {
            filter.put("indicator", Set.of(indicator));
        }
        return filter;
    }

    /** Its value, if the blocks have its rows, and their age groups can make up its ages. */
    public OptionalDouble in(Iterable<ResultBlock> blocks) {
        List<TableRow> rows = rowsIn(blocks);
        if (rows.isEmpty() || splitGroup(rows).isPresent()) {
            return OptionalDouble.empty();
        }
        double sum = 0;
        Optional<AgeRange> ages = ages();
        for (TableRow row : rows) {
            if (ages.isEmpty() || ages.get().contains(row.age())) {
                sum += row.figure(table().measures().get(0));
            }
        }
        return Double.isNaN(sum) ? OptionalDouble.empty() : OptionalDouble.of(sum);
    }

    /** An age group of these blocks that lies partly inside its ages, and partly outside. */
    public Optional<AgeRange> groupSplitIn(Iterable<ResultBlock> blocks) {
        return splitGroup(rowsIn(blocks));
    }

    private Optional<AgeRange> splitGroup(List<TableRow> rows) {
        return ages().flatMap(asked -> {
            int[] starts =
                    rows.stream().mapToInt(TableRow::age).distinct().sorted().toArray();
            return IntStream.range(0, starts.length)
                    .mapToObj(
                            i -> new AgeRange(starts[i], i + 1 < starts.length ? starts[i + 1] - 1 : AgeRange.AND_OVER))
                    .filter(group -> group.first() <= asked.last() && asked.first() <= group.last())
                    .filter(group -> !asked.contains(group.first()) || !asked.contains(group.last()))
                    .findFirst();
        });
    }

    /** A range that ends at an age which nobody passes is an open one. */
    private Optional<AgeRange> ages() {
        return Optional.ofNullable(age)
                .flatMap(AgeRange::parse)
                .map(range -> range.last() >= 120 ? AgeRange.andOver(range.first()) : range);
    }

    private List<TableRow> rowsIn(Iterable<ResultBlock> blocks) {
        Map<String, Set<String>> filter = filter();
        List<TableRow> rows = new ArrayList<>();
        for (ResultBlock block : blocks) {
            if (block.table() == table()) {
                rows.addAll(block.select(filter));
            }
        }
        return rows;
    }

    /** As a sentence names it: "the female population aged 0-14 of Salto in 2030". */
    Message describe() {
        Message named = subject();
        named = age == null ? named : Message.of("explain.aged", named, age);
        named = region.equals(Result.TOTAL) ? named : Message.of("explain.of-region", named, region);
        named = Message.of("explain.in-year", named, Integer.toString(year));
        return scenario.equals(Result.MAIN) ? named : Message.of("explain.in-scenario", named, scenario);
    }

    private Message subject() {
        return switch (sex == null ? indicator : POPULATION + "_" + sex) {
            case POPULATION -> Message.of("explain.population");
            case "population_female" -> Message.of("explain.females");
            case "population_male" -> Message.of("explain.males");
            case "births" -> Message.of("explain.births");
            case "deaths" -> Message.of("explain.deaths");
            case "net_international" -> Message.of("explain.migrants");
            default ->
                indicator.matches("population_\\d+_(\\d+|plus)")
                        ? Message.of(
                                "explain.aged",
                                Message.of("explain.population"),
                                indicator
                                        .substring(POPULATION.length() + 1)
                                        .replace("_plus", "+")
                                        .replace('_', '-'))
                        : Message.of("explain.series", indicator);
        };
    }
}
