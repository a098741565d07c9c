package org.vigente.formats.write.workbook;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.vigente.engine.result.ResultBlock;
import org.vigente.engine.result.ResultTable;
import org.vigente.engine.result.TableColumn;
import org.vigente.formats.write.text.Figures;

/** Streams a table as a workbook with the rows of its CSV. Labels are cells of text, so none is ever a formula. */
public final class Workbooks {
    static final int CHARACTER = 256;

    private final Workbook workbook;
    private final ResultTable table;
    private final CellStyle bold;
    private Sheet sheet;

    private Workbooks(Workbook workbook, ResultTable table) {
        this.workbook = workbook;
        this.table = table;
        this.bold = style(workbook, true, false);
        this.sheet = nextSheet();
    }

    public static void tidy(
            ResultTable table, Iterable<ResultBlock> blocks, Map<String, Set<String>> filter, OutputStream out) {
        write(out, workbook -> {
            var rows = new Workbooks(workbook, table);
            blocks.forEach(block -> block.forEachRow(filter, (labels, row) -> rows.add(block, labels, row)));
        });
    }

    static void write(OutputStream out, Consumer<Workbook> content) {
        try (var workbook = new SXSSFWorkbook()) {
            workbook.setCompressTempFiles(true);
            var properties = workbook.getXSSFWorkbook().getProperties().getCoreProperties();
            properties.setCreator("Vigente");
            properties.setCreated(Optional.empty());
            content.accept(workbook);
            workbook.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static CellStyle style(Workbook workbook, boolean bold, boolean italic) {
        Font font = workbook.createFont();
        font.setBold(bold);
        font.setItalic(italic);
        CellStyle style = workbook.createCellStyle();
        style.setFont(font);
        return style;
    }

    static void widen(Sheet sheet, int column, int characters) {
        sheet.setColumnWidth(column, characters * CHARACTER);
    }

    private void add(ResultBlock block, String[] labels, int source) {
        if (sheet.getLastRowNum() == SpreadsheetVersion.EXCEL2007.getLastRowIndex()) {
            sheet = nextSheet();
        }
        Row row = sheet.createRow(sheet.getLastRowNum() + 1);
        int dimension = 0;
        int figure = 0;
        for (TableColumn column : table.columns()) {
            Cell cell = row.createCell(dimension + figure);
            switch (column.type()) {
                case FIGURE -> {
                    double value = block.figure(figure++, source);
                    if (!Double.isNaN(value)) {
                        cell.setCellValue(Figures.exact(value).doubleValue());
                    }
                }
                case INTEGER -> cell.setCellValue(Integer.parseInt(labels[dimension++]));
                case TEXT -> cell.setCellValue(labels[dimension++]);
            }
        }
    }

    /** A table longer than a sheet goes on in the next. */
    private Sheet nextSheet() {
        int number = workbook.getNumberOfSheets() + 1;
        Sheet next = workbook.createSheet(table.label() + (number == 1 ? "" : " " + number));
        Row header = next.createRow(0);
        List<TableColumn> columns = table.columns();
        for (int i = 0; i < columns.size(); i++) {
            Cell cell = header.createCell(i);
            cell.setCellValue(columns.get(i).label());
            cell.setCellStyle(bold);
            widen(next, i, columns.get(i).type() == TableColumn.Type.INTEGER ? 8 : 18);
        }
        next.createFreezePane(0, 1);
        return next;
    }
}
