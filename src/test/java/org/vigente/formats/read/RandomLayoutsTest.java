package org.vigente.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.observation.Kind;
import org.vigente.formats.read.counts.ImportReport;
import org.vigente.formats.read.counts.ReadOptions;

/** A known table in random layouts gives its true total, a doubt or a refusal, and never another total in silence. */
class RandomLayoutsTest {
    private static final int LAYOUTS = Integer.getInteger("vigente.layouts", 150);

    private static final int FIRST_SEED = Integer.getInteger("vigente.first-seed", 0);

    @TempDir
    Path folder;

    /** A row's label, and the true categories that it sums. */
    private record Label(String text, int from, int to, double factor) {
        Label(String text, int from, int to) {
            this(text, from, to, 1);
        }
    }

    private record Axis(String header, int categories, List<Label> labels) {}

    @Test
    void noOtherTotalIsGivenInSilence() {
        int right = 0;
        int refused = 0;
        List<String> faults = new ArrayList<>();
        for (int seed = FIRST_SEED; seed < FIRST_SEED + LAYOUTS; seed++) {
            var layout = new Layout(new Random(seed * 7_919L));
            Path file = SampleFile.write(folder, "f.csv", layout.text());
            try {
                ImportReport report =
                        SampleFile.count(file, Kind.DEATHS, ReadOptions.DEFAULT).report();
                double read = report.totals().stream()
                        .mapToDouble(year -> year.total().doubleValue())
                        .sum();
                boolean isTrue = Math.abs(read - layout.total()) < 0.01;
                if (!isTrue && report.checks().isEmpty()) {
                    faults.add("seed %d: %s, not %s%n%.500s".formatted(seed, read, layout.total(), layout.text()));
                }
                right += isTrue ? 1 : 0;
            } catch (BadInputException refusal) {
                if (refusal.choices().isEmpty()) {
                    faults.add("seed %d: %s%n%.500s".formatted(seed, refusal.getMessage(), layout.text()));
                }
                refused++;
            }
        }
        assertThat(faults).isEmpty();
        // Doubting or refusing everything would also keep the property.
        assertThat(refused).isLessThan(LAYOUTS / 3);
        assertThat(right).isGreaterThan((LAYOUTS - refused) * 4 / 5);
    }

    private static final class Layout {
        private final Random random;
        private final List<Axis> axes = new ArrayList<>();
        private final int[] truth;
        private final boolean crossed;
        private final boolean thousands;
        private final String separator;

        Layout(Random random) {
            this.random = random;
            for (Axis axis : List.of(sex(), age(), place(), other())) {
                if (random.nextInt(3) > 0) {
                    axes.add(axis);
                }
            }
            Collections.shuffle(axes, random);
            crossed = !axes.isEmpty() && random.nextInt(3) == 0;
            axes.add(crossed ? axes.size() : random.nextInt(axes.size() + 1), time());
            thousands = random.nextInt(6) == 0;
            separator = any(",", ";", "\t");
            int size = any(30, 400, 5_000);
            truth = random.ints(axes.stream().mapToInt(Axis::categories).reduce(1, (a, b) -> a * b), 5, size)
                    .toArray();
        }

        double total() {
            return IntStream.of(truth).sum() * (thousands ? 1_000.0 : 1);
        }

        String text() {
            List<Axis> down = crossed ? axes.subList(0, axes.size() - 1) : axes;
            List<String> header = new ArrayList<>(thousands ? List.of("Unit") : List.of());
            down.forEach(axis -> header.add(axis.header()));
            header.addAll(
                    crossed
                            ? axes.get(down.size()).labels().stream()
                                    .map(Label::text)
                                    .toList()
                            : List.of("Deaths"));
            var text = new StringBuilder(String.join(separator, header)).append('\n');
            write(down.size(), List.of(), text);
            return text.toString();
        }

        private void write(int depth, List<Label> chosen, StringBuilder text) {
            if (chosen.size() < depth) {
                axes.get(chosen.size()).labels().forEach(label -> write(depth, with(chosen, label), text));
                return;
            }
            List<String> cells = new ArrayList<>(thousands ? List.of("Thousands") : List.of());
            chosen.forEach(label -> cells.add(label.text()));
            List<List<Label>> figures = crossed
                    ? axes.get(depth).labels().stream()
                            .map(label -> with(chosen, label))
                            .toList()
                    : List.of(chosen);
            figures.forEach(labels -> cells.add(Long.toString(Math.round(sum(labels, 0, 0)))));
            text.append(String.join(separator, cells)).append('\n');
        }

        private double sum(List<Label> labels, int axis, int index) {
            if (axis == labels.size()) {
                return truth[index];
            }
            Label label = labels.get(axis);
            return label.factor()
                    * IntStream.range(label.from(), label.to())
                            .mapToDouble(i ->
                                    sum(labels, axis + 1, index * axes.get(axis).categories() + i))
                            .sum();
        }

        private Axis time() {
            return switch (random.nextInt(5)) {
                case 0 -> axis("Periodo", List.of("2021Q1", "2021Q2", "2021Q3", "2021Q4"), new Label("2021", 0, 4));
                case 1 -> axis(any("Year", "Fiscal year"), List.of("2018-19", "2019-20", "2020-21"));
                case 2 ->
                    axis(any("Periodo", "Time"), List.of("2022M01", "2022M02", "2022M03"), new Label("2022Q1", 0, 3));
                case 3 -> axis("Año", List.of("2020", "2021"), new Label("Total", 0, 2));
                default -> axis(any("year", "Reference period"), List.of("2019", "2020", "2021"));
            };
        }

        private Axis sex() {
            return axis(
                    any("Sexo", "sex", "Kön"),
                    List.of("Hombres", "Mujeres"),
                    new Label(any("Total", "Ambos sexos", "Both sexes"), 0, 2));
        }

        private Axis age() {
            return axis(
                    any("Edad", "Age group", "Age of the deceased"),
                    List.of("Menos de 1 año", "1-14", "15-64", "65-84", "85+"),
                    new Label(any("Total", "All ages"), 0, 5),
                    any(
                            new Label("65+", 3, 5),
                            new Label("0-14", 0, 2),
                            new Label("18+", 2, 5, 0.97),
                            new Label("Menos de 28 días", 0, 1, 0.6)));
        }

        private Axis place() {
            Label whole = new Label(any("Total", "Examplia", "Todo el país"), 0, 5, any(1.0, 1.0, 1.004));
            String header = any("Departamento", "region", "Territorio");
            List<String> places = List.of("Alder", "Birch", "Cedar", "Elm", "Fir");
            return switch (random.nextInt(3)) {
                case 0 -> axis(header, places, whole, new Label("North", 0, 3), new Label("South", 3, 5));
                case 1 -> axis(header, places, whole, new Label("of which: Capital", 0, 1, 0.4));
                default -> axis(header, places, whole);
            };
        }

        private Axis other() {
            return switch (random.nextInt(6)) {
                case 0 -> axis("Indicator", List.of("Number"), new Label("Crude rate", 0, 1, 0.1));
                case 1 ->
                    axis(
                            any("Estado del dato", "Series", "Kind"),
                            List.of("Final"),
                            new Label(any("Provisional", "Early"), 0, 1, 0.9));
                case 2 -> axis("Zona", List.of("Urbana", "Rural"), new Label(any("Total", "Ambas", "País"), 0, 2));
                default ->
                    axis(
                            "Cause",
                            List.of("Cancer", "Stroke", "Injury", "All other causes"),
                            new Label(any("All causes", "Todas las causas", "A00-Y89"), 0, 4),
                            new Label("Diseases", 0, 2));
            };
        }

        /** Each extra label is there half the time: first, last, or just before its parts. */
        private Axis axis(String header, List<String> categories, Label... extras) {
            List<Label> parts = IntStream.range(0, categories.size())
                    .mapToObj(i -> new Label(categories.get(i), i, i + 1))
                    .toList();
            List<Label> labels = new ArrayList<>(parts);
            for (Label extra : extras) {
                if (random.nextBoolean()) {
                    labels.add(any(0, labels.size(), labels.indexOf(parts.get(extra.from()))), extra);
                }
            }
            return new Axis(header, categories.size(), labels);
        }

        private static List<Label> with(List<Label> labels, Label more) {
            return Stream.concat(labels.stream(), Stream.of(more)).toList();
        }

        @SafeVarargs
        private <T> T any(T... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
