package org.vigente.cli.calc.completeness;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vigente.cli.calc.frame.CalcSettings;
import org.vigente.cli.calc.frame.Calculation;
import org.vigente.cli.calc.frame.Rows;
import org.vigente.cli.calc.frame.Sheet;
import org.vigente.engine.core.Message;
import org.vigente.engine.demography.Sums;
import org.vigente.engine.demography.completeness.ChainLadder;

public final class ChainLadderCalc implements Calculation {
    @Override
    public Description describe() {
        return new Description(
                "chain-ladder",
                List.of("year"),
                List.of(new Option("show", "totals", Message.of("calc.option.delays"))));
    }

    @Override
    public void run(Rows rows, CalcSettings settings, Sheet out) {
        int delays = (int) Math.max(
                1,
                rows.columns().stream()
                        .filter(column -> column.matches("d\\d+"))
                        .count());
        // After a gap, the longer delays would be left out unseen.
        for (int delay = 0; delay < delays; delay++) {
            rows.either("d" + delay);
        }
        double[][] triangle = new double[rows.size()][];
        Arrays.setAll(triangle, row -> reports(rows, row, delays));
        var ladder = new ChainLadder(triangle);
        if (settings.choice("show", "totals", "delays").equals("delays")) {
            int seen = Arrays.stream(triangle).mapToInt(row -> row.length).max().orElseThrow();
            for (int delay = 0; delay < seen; delay++) {
                out.row()
                        .put("delay", delay)
                        .put("probability", ladder.probability(delay))
                        .put("development_factor", delay == 0 ? Double.NaN : ladder.developmentFactor(delay));
            }
            return;
        }
        List<String> labels = rows.columns().stream()
                .filter(column -> !column.matches("d\\d+"))
                .toList();
        for (int row = 0; row < triangle.length; row++) {
            Sheet.SheetLine printed = out.row();
            for (String label : labels) {
                printed.put(label, rows.text(row, label));
            }
            printed.put("reported", Sums.of(triangle[row]))
                    .put("chain_ladder", ladder.eventual(row))
                    .put("zero_adjusted", ladder.zeroAdjusted(row));
        }
    }

    private static double[] reports(Rows rows, int row, int delays) {
        int seen = delays;
        while (seen > 1 && rows.text(row, "d" + (seen - 1)).isEmpty()) {
            seen--;
        }
        return IntStream.range(0, seen)
                .mapToDouble(delay -> rows.number(row, "d" + delay))
                .toArray();
    }
}
