package org.vigente.formats.write.workbook;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Hyperlink;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.WorkbookUtil;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.formats.write.published.YearlyFigures;
import org.vigente.formats.write.text.Figures;

/** Writes one sheet of a publication from top to bottom. */
final class SheetWriter {
    private static final int LONGEST_NAME = 31;
    private static final int YEAR_WIDTH = 13;
    private static final short PRINTED_PERCENT = 60;
    private static final int LONGEST_TEXT = SpreadsheetVersion.EXCEL2007.getMaxTextLength();

    private final Sheet sheet;
    private final SheetStyles styles;
    private final Language language;
    private List<Integer> years = List.of();

    /** The first columns, which hold text, have these widths in characters. */
    SheetWriter(Sheet sheet, SheetStyles styles, Language language, int... widths) {
        this.sheet = sheet;
        this.styles = styles;
        this.language = language;
        sheet.setDisplayGridlines(false);
        sheet.getPrintSetup().setLandscape(true);
        // A sheet of words is printed one page wide, and as long as it takes.
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        for (int column = 0; column < widths.length; column++) {
            Workbooks.widen(sheet, column, widths[column]);
        }
    }

    /** Adds a sheet under the nearest name that is allowed and free. */
    static Sheet add(Workbook workbook, String title) {
        String safe = WorkbookUtil.createSafeSheetName(title);
        String name = safe;
        for (int copy = 2; workbook.getSheet(name) != null; copy++) {
            name = safe.substring(0, Math.min(safe.length(), LONGEST_NAME - 4)) + " " + copy;
        }
        return workbook.createSheet(name);
    }

    void title(int gap, Message text) {
        line(gap, text).getCell(0).setCellStyle(styles.title());
    }

    /** Starts a row, after so many empty ones. Its cells are text, so none is ever a formula. */
    Row line(int gap, Message... texts) {
        Row row = sheet.createRow(sheet.getLastRowNum() + 1 + gap);
        for (int column = 0; column < texts.length; column++) {
            String text = language.word(texts[column]);
            row.createCell(column).setCellValue(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
        }
        return row;
    }

    /** A row whose texts wrap. A program that opens the file need not fit its height, so it is estimated. */
    Row paragraphs(Message... texts) {
        Row row = line(0, texts);
        int lines = 1;
        for (Cell cell : row) {
            cell.setCellStyle(styles.wrapped());
            int width = sheet.getColumnWidth(cell.getColumnIndex()) / Workbooks.CHARACTER;
            lines = Math.max(lines, 1 + cell.getStringCellValue().length() / width);
        }
        row.setHeightInPoints(Math.min(400, lines * sheet.getDefaultRowHeightInPoints()));
        return row;
    }

    Row heading(Message... texts) {
        Row row = line(1, texts);
        row.forEach(cell -> cell.setCellStyle(styles.heading()));
        return row;
    }

    /** The heading of a table with years across. It stays in view with the labels, on screen and on every printed page. */
    void yearsAcross(Collection<Integer> across, Message... labels) {
        years = List.copyOf(across);
        sheet.setFitToPage(false);
        sheet.getPrintSetup().setScale(PRINTED_PERCENT);
        Row row = heading(labels);
        for (int year : years) {
            Cell cell = row.createCell(row.getLastCellNum());
            cell.setCellValue(year);
            cell.setCellStyle(styles.heading());
            Workbooks.widen(sheet, cell.getColumnIndex(), YEAR_WIDTH);
        }
        sheet.createFreezePane(labels.length, row.getRowNum() + 1);
        // POI's own setters for these fail on a sheet whose name has a comma.
        define(
                sheet,
                "_xlnm.Print_Titles",
                "%1$s!$A:$%2$s,%1$s!$%3$s:$%3$s"
                        .formatted(
                                quoted(sheet),
                                CellReference.convertNumToColString(labels.length - 1),
                                row.getRowNum() + 1));
    }

    /** A row of figures under the years. */
    void figures(
            int gap,
            Function<Integer, YearlyFigures.@Nullable Shown> byYear,
            int decimals,
            boolean bold,
            Message... labels) {
        Row row = line(gap, labels);
        if (bold) {
            row.forEach(cell -> cell.setCellStyle(styles.title()));
        }
        for (int year : years) {
            YearlyFigures.Shown figure = Objects.requireNonNullElse(byYear.apply(year), YearlyFigures.Shown.MISSING);
            Cell cell = row.createCell(row.getLastCellNum());
            if (figure.exists()) {
                cell.setCellValue(Figures.exact(figure.value()).doubleValue());
            } else if (figure.withheld()) {
                cell.setCellValue("..");
            }
            cell.setCellStyle(styles.figure(decimals, bold, figure.projected()));
        }
    }

    /** Makes a cell lead to another sheet. */
    void link(Cell cell, Sheet target) {
        Hyperlink link = sheet.getWorkbook().getCreationHelper().createHyperlink(HyperlinkType.DOCUMENT);
        link.setAddress(corner(target));
        cell.setHyperlink(link);
        cell.setCellStyle(styles.link());
    }

    static String corner(Sheet sheet) {
        return quoted(sheet) + "!$A$1";
    }

    /** Gives a range a name that belongs to its sheet. */
    static void define(Sheet sheet, String name, String range) {
        Name defined = sheet.getWorkbook().createName();
        defined.setSheetIndex(sheet.getWorkbook().getSheetIndex(sheet));
        defined.setNameName(name);
        defined.setRefersToFormula(range);
    }

    private static String quoted(Sheet sheet) {
        return "'" + sheet.getSheetName().replace("'", "''") + "'";
    }
}
