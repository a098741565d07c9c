package org.vigente.formats.write.workbook;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.FontFamily;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFFont;

/** The few styles of a publication, each made once. */
final class SheetStyles {
    private final Workbook workbook;
    private final Map<String, CellStyle> made = new HashMap<>();

    SheetStyles(Workbook workbook) {
        this.workbook = workbook;
    }

    CellStyle title() {
        return style("title", true, false, style -> {});
    }

    CellStyle heading() {
        return style("heading", true, false, style -> {
            style.setFillForegroundColor(IndexedColors.GREY_25_PERCENT.getIndex());
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
            style.setBorderBottom(BorderStyle.THIN);
        });
    }

    CellStyle wrapped() {
        return style("wrapped", false, false, style -> {
            style.setWrapText(true);
            style.setVerticalAlignment(VerticalAlignment.TOP);
        });
    }

    CellStyle link() {
        return style("link", false, false, style -> {
            Font font = workbook.getFontAt(style.getFontIndex());
            font.setUnderline(Font.U_SINGLE);
            font.setColor(IndexedColors.DARK_BLUE.getIndex());
            style.setVerticalAlignment(VerticalAlignment.TOP);
        });
    }

    /** A projection is in italics. */
    CellStyle figure(int decimals, boolean bold, boolean projected) {
        String format = decimals == 0 ? "#,##0" : "#,##0." + "0".repeat(decimals);
        return style(format, bold, projected, style -> {
            style.setDataFormat(workbook.createDataFormat().getFormat(format));
            style.setAlignment(HorizontalAlignment.RIGHT);
        });
    }

    private CellStyle style(String name, boolean bold, boolean italic, Consumer<CellStyle> rest) {
        return made.computeIfAbsent(name + bold + italic, key -> {
            CellStyle style = Workbooks.style(workbook, bold, italic);
            // Where the font is not installed, its stand-in is then that of the plain cells.
            ((XSSFFont) workbook.getFontAt(style.getFontIndex())).setFamily(FontFamily.SWISS);
            rest.accept(style);
            return style;
        });
    }
}
