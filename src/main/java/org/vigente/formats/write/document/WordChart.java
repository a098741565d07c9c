package org.vigente.formats.write.document;

import java.io.IOException;
import java.util.HexFormat;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.Units;
import org.apache.poi.xddf.usermodel.PresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFPresetLineDash;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.ScatterStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFChartLegend;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xwpf.usermodel.XWPFChart;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.vigente.formats.write.document.Document.Curve;
import org.vigente.formats.write.document.Document.Plot;
import org.vigente.formats.write.document.Document.Point;
import org.vigente.formats.write.document.Document.Scale;

/** A plot as one of Word's own charts, which carries its figures and can be restyled. It needs no font on the server. */
final class WordChart {
    private WordChart() {}

    static void draw(Plot plot, XWPFDocument word, XWPFRun run) throws IOException, InvalidFormatException {
        XWPFChart chart = word.createChart(
                run, 16 * Units.EMU_PER_CENTIMETER, (plot.mirrored() ? 10 : 7) * Units.EMU_PER_CENTIMETER);
        chart.setAutoTitleDeleted(true);
        chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
        XDDFValueAxis across = chart.createValueAxis(AxisPosition.BOTTOM);
        XDDFValueAxis up = chart.createValueAxis(AxisPosition.LEFT);
        scale(across, plot.horizontal(), plot.mirrored() ? "#,##0;#,##0" : "0");
        scale(up, plot.vertical(), plot.decimals() == 0 ? "#,##0" : "0." + "0".repeat(plot.decimals()));
        up.getOrAddMajorGridProperties().setLineProperties(line("DDDDDD", 0.5));
        var data = (XDDFScatterChartData) chart.createData(ChartTypes.SCATTER, across, up);
        data.setStyle(ScatterStyle.LINE_MARKER);
        data.setVaryColors(false);
        int rows = plot.curves().stream()
                .mapToInt(curve -> curve.points().size())
                .max()
                .orElse(0);
        int column = 0;
        for (Curve curve : plot.curves()) {
            var series = (XDDFScatterChartData.Series) data.addSeries(
                    column(chart, curve, Point::x, column, rows), column(chart, curve, Point::y, column + 1, rows));
            series.setTitle(curve.name(), chart.setSheetTitle(curve.name(), column + 1));
            series.setSmooth(false);
            series.setMarkerStyle(MarkerStyle.NONE);
            XDDFLineProperties line = line(curve.colour(), curve.dashed() ? 1 : 1.75);
            if (curve.dashed()) {
                line.setPresetDash(new XDDFPresetLineDash(PresetLineDash.DASH));
            }
            series.setLineProperties(line);
            column += 2;
        }
        chart.plot(data);
        XDDFChartLegend legend = chart.getOrAddLegend();
        legend.setPosition(LegendPosition.BOTTOM);
        legend.setOverlay(false);
    }

    private static void scale(XDDFValueAxis axis, Scale scale, String format) {
        axis.setMinimum(scale.from());
        axis.setMaximum(scale.to());
        axis.setMajorUnit(scale.step());
        axis.setNumberFormat(format);
        axis.setCrosses(AxisCrosses.MIN);
        axis.getOrAddTextProperties().setFontSize(8.0);
    }

    /** A short curve repeats its last point, since LibreOffice drops a series when a longer one follows it. */
    private static XDDFNumericalDataSource<Double> column(
            XWPFChart chart, Curve curve, ToDoubleFunction<Point> figure, int column, int rows) {
        Double[] values = IntStream.range(0, rows)
                .mapToObj(row -> figure.applyAsDouble(
                        curve.points().get(Math.min(row, curve.points().size() - 1))))
                .toArray(Double[]::new);
        return XDDFDataSourcesFactory.fromArray(
                values, chart.formatRange(new CellRangeAddress(1, values.length, column, column)), column);
    }

    private static XDDFLineProperties line(String colour, double points) {
        var line = new XDDFLineProperties(
                new XDDFSolidFillProperties(XDDFColor.from(HexFormat.of().parseHex(colour))));
        line.setWidth(points);
        return line;
    }
}
