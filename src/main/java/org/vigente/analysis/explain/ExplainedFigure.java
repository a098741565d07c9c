package org.vigente.analysis.explain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.vigente.engine.observation.Cell;
import org.vigente.engine.result.Result;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;

/**
 * A figure of the population table: a sum over sexes and ages, unless they are given.
 *
 * @param age one age, a range such as 0-14, or an open one such as 65+
 */
public record ExplainedFigure(
        String scenario,
        String region,
        int year,
        @Nullable String sex,
        @Nullable String age) {
    private static final Pattern AGES = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3})|(\\+))?");

    public ExplainedFigure {
        if (sex != null && !List.of("female", "male").contains(sex)) {
            throw BadInputException.of("explain.sex", sex);
        }
        if (age != null && !AGES.matcher(age).matches()) {
            throw BadInputException.of("explain.age", age);
        }
    }

    /** What picks its rows. */
    public Map<String, Set<String>> filter() {
        Map<String, Set<String>> filter = new HashMap<>();
        filter.put("scenario", Set.of(scenario));
        filter.put("region", Set.of(region));
        filter.put("year", Set.of(String.valueOf(year)));
        if (sex != null) {
            filter.put("sex", Set.of(sex));
        }
        Matcher range = AGES.matcher(age == null ? "" : age);
        if (range.matches()) {
            int last = range.group(3) != null
                    ? Cell.MAX_AGE
                    : Integer.parseInt(range.group(range.group(2) == null ? 1 : 2));
            filter.put(
                    "age",
                    IntStream.rangeClosed(Integer.parseInt(range.group(1)), last)
                            .mapToObj(String::valueOf)
                            .collect(Collectors.toSet()));
        }
        return filter;
    }

    /** Its value, if the blocks have any of its rows. */
    public OptionalDouble in(Iterable<ResultBlock> blocks) {
        Map<String, Set<String>> filter = filter();
        var sum = new double[2];
        for (ResultBlock block : blocks) {
            if (block.table() == ResultTable.POPULATION) {
                block.forEachRow(filter, (labels, row) -> {
                    sum[0] += block.figure(0, row);
                    sum[1]++;
                });
            }
        }
        return sum[1] > 0 ? OptionalDouble.of(sum[0]) : OptionalDouble.empty();
    }

    /** As a sentence names it: "the female population aged 0-14 of Salto in 2030". */
    Message describe() {
        Message named = Message.of(
                sex == null ? "explain.population" : sex.equals("female") ? "explain.females" : "explain.males");
        named = age == null ? named : Message.of("explain.aged", named, age);
        named = region.equals(Result.TOTAL) ? named : Message.of("explain.of-region", named, region);
        named = Message.of("explain.in-year", named, Integer.toString(year));
        return scenario.equals(Result.MAIN) ? named : Message.of("explain.in-scenario", named, scenario);
    }
}
