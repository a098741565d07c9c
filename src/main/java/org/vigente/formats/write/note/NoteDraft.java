package org.vigente.formats.write.note;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.formats.write.document.Document;
import org.vigente.formats.write.document.Document.Curve;
import org.vigente.formats.write.document.Document.Point;
import org.vigente.formats.write.document.Document.Printed;
import org.vigente.formats.write.published.YearlyFigures.Shown;
import org.vigente.formats.write.text.Figures;

/** The note as it is being written. It words messages, prints figures, and numbers sections, tables and charts. */
final class NoteDraft {
    static final String BLUE = "1F5FA8";
    static final String ORANGE = "C8551B";

    private final Language language;
    private final List<Document.Part> parts = new ArrayList<>();
    private int sections;
    private int tables;
    private int charts;

    NoteDraft(Language language) {
        this.language = language;
    }

    Language language() {
        return language;
    }

    void section(Message title) {
        parts.add(new Document.SectionHeading(1, ++sections + ". " + language.word(title)));
    }

    void heading(int level, Message title) {
        parts.add(new Document.SectionHeading(level, language.word(title)));
    }

    void say(Message... sentences) {
        parts.add(new Document.Paragraph(language.word(Message.sentences(sentences))));
    }

    void list(List<Message> items) {
        parts.add(new Document.Bullets(items.stream().map(language::word).toList()));
    }

    void verbatim(String... lines) {
        parts.add(new Document.Verbatim(List.of(lines)));
    }

    /** A table with no rows is left out. Its footnote explains the marks that it uses. */
    void table(Message caption, List<?> header, List<List<Printed>> rows, int textColumns) {
        if (rows.isEmpty()) {
            return;
        }
        List<Printed> cells = rows.stream().flatMap(List::stream).toList();
        List<Message> marks = new ArrayList<>();
        if (cells.stream().anyMatch(Printed::italic)) {
            marks.add(Message.of("note.italics"));
        }
        if (cells.stream().anyMatch(cell -> cell.text().equals(".."))) {
            marks.add(Message.of("note.withheld"));
        }
        parts.add(new Document.Tabulation(
                language.word("note.table", ++tables, caption),
                header.stream().map(name -> text(name).text()).toList(),
                rows,
                textColumns,
                language.word(Message.joined(" ", marks))));
    }

    /** A curve that has no two points is left out, as is a chart with no curve. */
    void chart(Message caption, List<Curve> curves, boolean mirrored, int decimals) {
        List<Curve> drawn =
                curves.stream().filter(curve -> curve.points().size() > 1).toList();
        if (!drawn.isEmpty()) {
            parts.add(new Document.Plot(language.word("note.chart", ++charts, caption), drawn, mirrored, decimals));
        }
    }

    Curve curve(Message name, Map<Integer, Shown> series, String colour, boolean dashed) {
        List<Point> points = series.entrySet().stream()
                .filter(entry -> entry.getValue().exists())
                .map(entry -> new Point(entry.getKey(), entry.getValue().value()))
                .toList();
        return new Curve(language.word(name), points, colour, dashed);
    }

    /** A message, a year or a user's text. */
    Printed text(Object value) {
        return new Printed(language.word(Message.joined("", List.of(value))), false);
    }

    Printed figure(@Nullable Shown figure, int decimals) {
        if (figure == null || !figure.exists()) {
            return new Printed(figure != null && figure.withheld() ? ".." : "–", false);
        }
        BigDecimal rounded = Figures.exact(figure.value()).setScale(decimals, RoundingMode.HALF_UP);
        return new Printed(String.format(language.locale(), "%,." + decimals + "f", rounded), figure.projected());
    }

    /** A name, and a series' figures in some years. */
    List<Printed> row(Message name, Map<Integer, Shown> series, List<Integer> years, int decimals) {
        return Stream.concat(Stream.of(text(name)), years.stream().map(year -> figure(series.get(year), decimals)))
                .toList();
    }

    static List<Object> across(Message corner, List<Integer> years) {
        return Stream.<Object>concat(Stream.of(corner), years.stream()).toList();
    }

    Document finish(Message title, Message subtitle) {
        return new Document(language.word(title), language.word(subtitle), language, List.copyOf(parts));
    }
}
