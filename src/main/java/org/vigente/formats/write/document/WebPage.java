package org.vigente.formats.write.document;

import java.util.List;
import java.util.Locale;
import org.vigente.formats.write.document.Document.Bullets;
import org.vigente.formats.write.document.Document.Curve;
import org.vigente.formats.write.document.Document.Paragraph;
import org.vigente.formats.write.document.Document.Plot;
import org.vigente.formats.write.document.Document.Printed;
import org.vigente.formats.write.document.Document.Scale;
import org.vigente.formats.write.document.Document.SectionHeading;
import org.vigente.formats.write.document.Document.Tabulation;
import org.vigente.formats.write.document.Document.Verbatim;

/** A document as one HTML file, which runs no script and fetches nothing. */
final class WebPage {
    private static final String STYLE = """
            body{font:11pt/1.5 Arial,sans-serif;color:#1a1a1a;max-width:46em;margin:2em auto;padding:0 1em}
            h1,h2,h3{color:#1f3a5f;line-height:1.2;break-after:avoid}h2{margin-top:1.8em}
            .subtitle{font-size:1.2em;color:#555}table{border-collapse:collapse;width:100%;font-size:9.5pt;margin:1.2em 0 .3em}
            caption,figcaption{font-weight:bold;text-align:left;font-size:10pt;padding-bottom:.4em}
            th{background:#e4eaf2}th,td{padding:.25em .5em;text-align:left;vertical-align:top;border-bottom:1px solid #ccc}
            .figure{text-align:right;white-space:nowrap}.footnote{font-size:8.5pt;color:#555;margin-top:0}
            figure{margin:1.4em 0;break-inside:avoid}svg{width:100%;font-size:11px}
            pre{background:#f4f4f4;padding:.6em;white-space:pre-wrap;overflow-wrap:anywhere}
            """;
    private static final int LEFT = 84;
    private static final int TOP = 10;
    private static final int WIDTH = 526;
    private static final int HEIGHT = 230;
    private static final int KEYS_ACROSS = 3;

    private final StringBuilder html = new StringBuilder();
    private final Locale locale;

    private WebPage(Locale locale) {
        this.locale = locale;
    }

    static String of(Document document) {
        var page = new WebPage(document.language().locale());
        page.markup(
                "<!DOCTYPE html>\n<html lang=\"%s\"><head><meta charset=\"utf-8\">",
                document.language().tag());
        page.markup("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
        page.element("title", "", document.title() + " (" + document.subtitle() + ")");
        page.markup("<style>%s</style></head><body>", STYLE);
        page.element("h1", "", document.title());
        page.element("p", "subtitle", document.subtitle());
        document.parts().forEach(page::part);
        return page.html.append("</body></html>\n").toString();
    }

    private void part(Document.Part part) {
        if (part instanceof SectionHeading heading) {
            element("h" + (heading.level() + 1), "", heading.text());
        } else if (part instanceof Paragraph paragraph) {
            element("p", "", paragraph.text());
        } else if (part instanceof Bullets bullets) {
            html.append("<ul>");
            bullets.items().forEach(item -> element("li", "", item));
            html.append("</ul>");
        } else if (part instanceof Verbatim verbatim) {
            element("pre", "", String.join("\n", verbatim.lines()));
        } else if (part instanceof Tabulation table) {
            table(table);
        } else {
            plot((Plot) part);
        }
        html.append('\n');
    }

    private void table(Tabulation table) {
        html.append("<table>");
        element("caption", "", table.caption());
        html.append("<thead><tr>");
        for (int column = 0; column < table.header().size(); column++) {
            element(
                    "th",
                    column < table.textColumns() ? "" : "figure",
                    table.header().get(column));
        }
        html.append("</tr></thead><tbody>");
        for (List<Printed> row : table.rows()) {
            html.append("\n<tr>");
            for (int column = 0; column < row.size(); column++) {
                Printed cell = row.get(column);
                html.append(column < table.textColumns() ? "<td>" : "<td class=\"figure\">")
                        .append(cell.italic() ? "<i>" + escaped(cell.text()) + "</i>" : escaped(cell.text()))
                        .append("</td>");
            }
            html.append("</tr>");
        }
        html.append("</tbody></table>");
        element("p", "footnote", table.footnote());
    }

    private void plot(Plot plot) {
        Scale across = plot.horizontal();
        Scale up = plot.vertical();
        int bottom = TOP + HEIGHT;
        int keyRows = (plot.curves().size() + KEYS_ACROSS - 1) / KEYS_ACROSS;
        html.append("<figure>");
        element("figcaption", "", plot.caption());
        markup(
                "<svg viewBox=\"0 0 640 %d\" role=\"img\" aria-label=\"%s\">",
                bottom + 30 + 16 * keyRows, escaped(plot.caption()));
        for (double tick : up.ticks()) {
            double y = bottom - HEIGHT * up.share(tick);
            markup("<path d=\"M%d %.1fh%d\" stroke=\"#ddd\"/>", LEFT, y, WIDTH);
            label(LEFT - 6, y + 4, "end", String.format(locale, "%,." + plot.decimals() + "f", tick));
        }
        for (double tick : across.ticks()) {
            label(
                    LEFT + WIDTH * across.share(tick),
                    bottom + 16,
                    "middle",
                    String.format(locale, plot.mirrored() ? "%,.0f" : "%.0f", Math.abs(tick)));
        }
        for (int i = 0; i < plot.curves().size(); i++) {
            Curve curve = plot.curves().get(i);
            String stroke = "fill=\"none\" stroke=\"#" + curve.colour()
                    + (curve.dashed() ? "\" stroke-dasharray=\"5 3\"" : "\" stroke-width=\"2\"");
            markup("<polyline %s points=\"", stroke);
            curve.points()
                    .forEach(point -> markup(
                            "%.1f,%.1f ",
                            LEFT + WIDTH * across.share(point.x()), bottom - HEIGHT * up.share(point.y())));
            int x = LEFT + i % KEYS_ACROSS * WIDTH / KEYS_ACROSS;
            int y = bottom + 34 + 16 * (i / KEYS_ACROSS);
            markup("\"/><path %s d=\"M%d %dh20\"/>", stroke, x, y);
            label(x + 25, y + 4, "start", curve.name());
        }
        html.append("</svg></figure>");
    }

    private void label(double x, double y, String anchor, String text) {
        markup("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, escaped(text));
    }

    private void element(String tag, String style, String text) {
        markup("<%1$s%2$s>%3$s</%1$s>", tag, style.isEmpty() ? "" : " class=\"" + style + "\"", escaped(text));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void markup(String pattern, Object... arguments) {
        html.append(String.format(Locale.ROOT, pattern, arguments));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
