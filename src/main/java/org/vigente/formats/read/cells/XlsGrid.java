package org.vigente.formats.read.cells;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;

/** A workbook in Excel's old binary format, which is small enough to hold whole. */
final class XlsGrid implements CellGrid {
    private static final long MOST_BYTES = 20_000_000;

    private final List<GridRow> rows = new ArrayList<>();

    private XlsGrid() {}

    static CellGrid open(Path path, String file) throws IOException {
        CellGrid.requireAtMost(file, Files.size(path), MOST_BYTES, Message.of("format.xls"));
        var grid = new XlsGrid();
        try (var container = new POIFSFileSystem(path.toFile(), true);
                var workbook = new HSSFWorkbook(container.getRoot(), false)) {
            for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
                if (!workbook.isSheetHidden(i) && !workbook.isSheetVeryHidden(i)) {
                    grid.add(workbook.getSheetAt(i));
                }
            }
        } catch (EncryptedDocumentException e) {
            throw BadInputException.of("format.password", file);
        } catch (IOException | RuntimeException e) {
            throw BadInputException.of("format.damaged-xls", file);
        }
        return grid;
    }

    @Override
    public void read(Consumer<GridRow> visitor) {
        rows.forEach(visitor);
    }

    @Override
    public Message description() {
        return Message.of("format.xls");
    }

    private void add(Sheet sheet) {
        String name = CellText.clean(sheet.getSheetName());
        sheet.forEach(row -> {
            var cells = new String[Math.max(0, row.getLastCellNum())];
            Arrays.setAll(cells, i -> text(row.getCell(i)));
            CellText.emit(name, row.getRowNum() + 1, cells, rows::add);
        });
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                DateUtil.isCellDateFormatted(cell)
                        ? cell.getLocalDateTimeCellValue().toLocalDate().toString()
                        : CellText.number(cell.getNumericCellValue());
            case STRING -> CellText.clean(unraised(cell));
            case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
            case ERROR -> "#ERROR!";
            default -> "";
        };
    }

    /** Raised text is a footnote's mark: 150 with a raised 1 is not 1501. */
    private static String unraised(Cell cell) {
        if (!(cell.getRichStringCellValue() instanceof HSSFRichTextString rich) || rich.numFormattingRuns() == 0) {
            return cell.getStringCellValue();
        }
        var text = new StringBuilder();
        for (int i = 0; i < rich.length(); i++) {
            if (cell.getSheet().getWorkbook().getFontAt(rich.getFontAtIndex(i)).getTypeOffset() != Font.SS_SUPER) {
                text.append(rich.getString().charAt(i));
            }
        }
        return text.toString();
    }
}
