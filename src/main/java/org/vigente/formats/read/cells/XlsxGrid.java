package org.vigente.formats.read.cells;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.core.Message;
import org.xml.sax.SAXException;

/** An .xlsx workbook, streamed sheet by sheet. */
public final class XlsxGrid implements CellGrid {
    private static final long MOST_BYTES = 100_000_000;
    private static final long MOST_UNPACKED = 1_000_000_000;
    /** A name defined on a sheet of a publication that only sums up or describes the others. Such a sheet is not read. */
    public static final String SUMMARY_MARK = "vigente_summary";

    /** Text and styles are held whole, unlike the sheets. */
    private static final long MOST_HELD = 50_000_000;

    private static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private final Path path;
    private final String file;
    private final Map<String, Boolean> dateStyles = new HashMap<>();
    private boolean from1904;

    private record SheetPart(String name, String id) {}

    /** Carries a visitor's own failure past the handling of a damaged file. */
    private static final class VisitorFailure extends RuntimeException {
        private final RuntimeException failure;

        VisitorFailure(RuntimeException failure) {
            this.failure = failure;
        }
    }

    private XlsxGrid(Path path, String file) {
        this.path = path;
        this.file = file;
    }

    static CellGrid open(Path path, String file) throws IOException {
        CellGrid.requireAtMost(file, Files.size(path), MOST_BYTES, Message.of("format.xlsx"));
        try (var zip = new ZipFile(path.toFile())) {
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            if (entries.stream().noneMatch(entry -> entry.getName().endsWith("workbook.xml"))) {
                throw BadInputException.of("format.archive", file);
            }
            long unpacked = 0;
            for (ZipEntry entry : entries) {
                unpacked += Math.min(entry.getSize(), Long.MAX_VALUE / entries.size());
            }
            CellGrid.requireAtMost(file, unpacked, MOST_UNPACKED, Message.of("format.unpacked-workbook"));
            for (ZipEntry entry : entries) {
                if (!entry.getName().contains("worksheets/") && entry.getName().endsWith(".xml")) {
                    CellGrid.requireAtMost(file, entry.getSize(), MOST_HELD, Message.of("format.workbook-text"));
                }
                requireDeclaredSize(zip, entry, file);
            }
        } catch (ZipException | EOFException e) {
            throw damaged(file);
        }
        return new XlsxGrid(path, file);
    }

    private static void requireDeclaredSize(ZipFile zip, ZipEntry entry, String file) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            var buffer = new byte[1 << 16];
            long left = entry.getSize();
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                left -= read;
                if (left < 0) {
                    throw BadInputException.of("format.larger-than-declared", file);
                }
            }
        }
    }

    @Override
    public Message description() {
        return Message.of("format.xlsx");
    }

    @Override
    public void read(Consumer<GridRow> visitor) {
        OPCPackage workbook = null;
        try {
            workbook = OPCPackage.open(path.toFile(), PackageAccess.READ);
            var reader = new XSSFReader(workbook);
            var strings = new WorkbookStrings(workbook);
            StylesTable styles = reader.getStylesTable();
            for (SheetPart sheet : visibleSheets(reader)) {
                try (InputStream in = reader.getSheet(sheet.id())) {
                    readSheet(sheet.name(), xml(in), strings, styles, row -> {
                        try {
                            visitor.accept(row);
                        } catch (RuntimeException e) {
                            throw new VisitorFailure(e);
                        }
                    });
                }
            }
        } catch (VisitorFailure e) {
            throw e.failure;
        } catch (IOException | OpenXML4JException | SAXException | XMLStreamException | RuntimeException e) {
            if (String.valueOf(e.getMessage()).contains("Zip bomb")) {
                throw BadInputException.of("format.inflated", file);
            }
            throw damaged(file);
        } finally {
            if (workbook != null) {
                workbook.revert();
            }
        }
    }

    private List<SheetPart> visibleSheets(XSSFReader reader)
            throws IOException, OpenXML4JException, XMLStreamException {
        Map<String, SheetPart> sheets = new LinkedHashMap<>();
        int position = 0;
        try (InputStream in = reader.getWorkbookData()) {
            XMLStreamReader xml = xml(in);
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                if (element.equals("workbookPr")) {
                    from1904 = attribute(xml, "date1904").matches("1|true");
                } else if (element.equals("sheet")) {
                    if (attribute(xml, "state").matches("|visible")) {
                        sheets.put(
                                Integer.toString(position),
                                new SheetPart(
                                        CellText.clean(attribute(xml, "name")),
                                        xml.getAttributeValue(RELATIONSHIPS, "id")));
                    }
                    position++;
                } else if (element.equals("definedName")
                        && attribute(xml, "name").equals(SUMMARY_MARK)) {
                    sheets.remove(attribute(xml, "localSheetId"));
                }
            }
        }
        return List.copyOf(sheets.values());
    }

    private void readSheet(
            String name,
            XMLStreamReader xml,
            SharedStrings strings,
            @Nullable StylesTable styles,
            Consumer<GridRow> visitor)
            throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        int number = 0;
        int column = -1;
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals("row")) {
                CellText.emit(name, number, cells.toArray(String[]::new), visitor);
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals("row")) {
                number = attribute(xml, "r").isEmpty() ? number + 1 : Integer.parseInt(attribute(xml, "r"));
                column = -1;
                cells.clear();
            } else if (event == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals("c")) {
                String reference = attribute(xml, "r");
                column = reference.isEmpty() ? column + 1 : columnOf(reference);
                String text = cell(xml, strings, styles);
                if (!text.isEmpty() && column >= MOST_COLUMNS) {
                    throw new VisitorFailure(
                            BadInputException.of("format.too-many-columns", file, name, number, MOST_COLUMNS));
                }
                while (!text.isEmpty() && cells.size() <= column) {
                    cells.add(cells.size() == column ? text : "");
                }
            }
        }
    }

    private String cell(XMLStreamReader xml, SharedStrings strings, @Nullable StylesTable styles)
            throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        var value = new StringBuilder();
        boolean formula = false;
        boolean inValue = false;
        boolean raised = false;
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("c")) {
            if (xml.isStartElement() || xml.isEndElement()) {
                String element = xml.getLocalName();
                formula |= element.equals("f");
                raised = !element.equals("r")
                        && (raised
                                || (xml.isStartElement()
                                        && attribute(xml, "val").equals("superscript")));
                inValue = !raised && xml.isStartElement() && (element.equals("v") || element.equals("t"));
            } else if (inValue && xml.hasText() && value.length() <= MOST_CELL_CHARACTERS) {
                value.append(xml.getText());
            }
        }
        String text = value.toString();
        if (text.isBlank()) {
            return formula && !type.equals("str") ? "#formula never calculated" : "";
        }
        return switch (type) {
            case "s" ->
                CellText.clean(strings.getItemAt(Integer.parseInt(text.strip())).getString());
            case "b" -> Boolean.toString(text.equals("1"));
            case "", "n" -> {
                double number = Double.parseDouble(text);
                yield isDate(style, styles) && DateUtil.isValidExcelDate(number)
                        ? DateUtil.getLocalDateTime(number, from1904)
                                .toLocalDate()
                                .toString()
                        : CellText.number(number);
            }
            default -> CellText.clean(text);
        };
    }

    private boolean isDate(String index, @Nullable StylesTable styles) {
        return styles != null
                && !index.isEmpty()
                && dateStyles.computeIfAbsent(index, key -> {
                    XSSFCellStyle style = styles.getStyleAt(Integer.parseInt(key));
                    return style != null && DateUtil.isADateFormat(style.getDataFormat(), style.getDataFormatString());
                });
    }

    private static int columnOf(String reference) {
        int letters = 0;
        while (letters < reference.length() && !Character.isDigit(reference.charAt(letters))) {
            letters++;
        }
        return CellReference.convertColStringToIndex(reference.substring(0, letters));
    }

    private static XMLStreamReader xml(InputStream in) throws XMLStreamException {
        return XMLHelper.newXMLInputFactory().createXMLStreamReader(in);
    }

    private static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    private static BadInputException damaged(String file) {
        return BadInputException.of("format.damaged-xlsx", file);
    }
}
