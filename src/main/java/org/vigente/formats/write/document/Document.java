package org.vigente.formats.write.document;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vigente.engine.core.Language;

/** A text that is already in its language, as parts in reading order. */
public record Document(String title, String subtitle, Language language, List<Part> parts) {
    /** Each format must know how to print each of these. */
    public sealed interface Part {}

    /** The level is 1 or 2. */
    public record SectionHeading(int level, String text) implements Part {}

    public record Paragraph(String text) implements Part {}

    public record Bullets(List<String> items) implements Part {}

    /** Lines to type or to compare, in a fixed-width font. */
    public record Verbatim(List<String> lines) implements Part {}

    /**
     * A table.
     *
     * @param textColumns how many of its first columns hold words; the rest hold figures
     * @param footnote may be empty
     */
    public record Tabulation(
            String caption, List<String> header, List<List<Printed>> rows, int textColumns, String footnote)
            implements Part {}

    /** A table's cell. */
    public record Printed(String text, boolean italic) {}

    /**
     * Lines between two axes of numbers.
     *
     * @param mirrored whether the horizontal axis counts outwards from zero both ways, as a pyramid's does
     * @param decimals of the vertical axis
     */
    public record Plot(String caption, List<Curve> curves, boolean mirrored, int decimals) implements Part {
        Scale horizontal() {
            DoubleSummaryStatistics range = range(Point::x);
            double widest = Math.max(-range.getMin(), range.getMax());
            return mirrored ? Scale.around(-widest, widest, 1) : Scale.around(range.getMin(), range.getMax(), 1);
        }

        Scale vertical() {
            DoubleSummaryStatistics range = range(Point::y);
            return Scale.around(range.getMin(), range.getMax(), Math.pow(10, -decimals));
        }

        private DoubleSummaryStatistics range(ToDoubleFunction<Point> axis) {
            return curves.stream()
                    .flatMap(curve -> curve.points().stream())
                    .mapToDouble(axis)
                    .summaryStatistics();
        }
    }

    /** The colour is six hexadecimal digits. */
    public record Curve(String name, List<Point> points, String colour, boolean dashed) {}

    public record Point(double x, double y) {}

    /** An axis that starts and ends on round figures. */
    record Scale(double from, double to, double step) {
        private static final int MOST_STEPS = 7;

        static Scale around(double least, double most, double finest) {
            double rough = Math.max(finest, (most - least) / MOST_STEPS);
            double power = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = DoubleStream.of(1, 2, 5, 10)
                    .map(times -> times * power)
                    .filter(size -> size >= rough)
                    .findFirst()
                    .orElse(rough);
            double from = step * Math.floor(least / step);
            return new Scale(from, Math.max(from + step, step * Math.ceil(most / step)), step);
        }

        double share(double value) {
            return (value - from) / (to - from);
        }

        double[] ticks() {
            return IntStream.rangeClosed(0, (int) Math.round((to - from) / step))
                    .mapToDouble(i -> from + i * step)
                    .toArray();
        }
    }
}
