package org.vigente.formats.write.document;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.wp.usermodel.HeaderFooterType;
import org.apache.poi.xwpf.usermodel.XWPFAbstractNum;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.apache.poi.xwpf.usermodel.XWPFNumbering;
import org.apache.poi.xwpf.usermodel.XWPFParagraph;
import org.apache.poi.xwpf.usermodel.XWPFRun;
import org.apache.poi.xwpf.usermodel.XWPFTable;
import org.apache.poi.xwpf.usermodel.XWPFTableCell;
import org.apache.poi.xwpf.usermodel.XWPFTableRow;
import org.apache.xmlbeans.XmlException;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTAbstractNum;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTLvl;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageMar;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTPageSz;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTSectPr;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.CTTblGrid;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.STNumberFormat;
import org.openxmlformats.schemas.wordprocessingml.x2006.main.StylesDocument;
import org.vigente.formats.write.document.Document.Bullets;
import org.vigente.formats.write.document.Document.Paragraph;
import org.vigente.formats.write.document.Document.Plot;
import org.vigente.formats.write.document.Document.Printed;
import org.vigente.formats.write.document.Document.SectionHeading;
import org.vigente.formats.write.document.Document.Tabulation;
import org.vigente.formats.write.document.Document.Verbatim;

/** A document as a Word file. Its look is in named styles, so that an office can give it its own. */
final class WordDocument {
    /** An A4 page, in twentieths of a point. */
    private static final int PAGE_WIDTH = 11_906;

    private static final int PAGE_HEIGHT = 16_838;
    private static final int MARGIN = 1250;
    private static final int TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN;
    private static final int LONGEST_WEIGHED = 40;

    private final XWPFDocument word;
    private final BigInteger bulleted;

    private WordDocument(XWPFDocument word) {
        this.word = word;
        CTAbstractNum list = CTAbstractNum.Factory.newInstance();
        list.setAbstractNumId(BigInteger.ZERO);
        CTLvl level = list.addNewLvl();
        level.setIlvl(BigInteger.ZERO);
        level.addNewNumFmt().setVal(STNumberFormat.BULLET);
        level.addNewLvlText().setVal("•");
        XWPFNumbering numbering = word.createNumbering();
        bulleted = numbering.addNum(numbering.addAbstractNum(new XWPFAbstractNum(list)));
    }

    static byte[] of(Document document) {
        try (var word = new XWPFDocument();
                InputStream styles =
                        Objects.requireNonNull(WordDocument.class.getResourceAsStream("/note/styles.xml"))) {
            String xml = new String(styles.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("{language}", document.language().tag());
            word.createStyles().setStyles(StylesDocument.Factory.parse(xml).getStyles());
            var properties = word.getProperties().getCoreProperties();
            properties.setCreator("Vigente");
            properties.setTitle(document.title());
            properties.setCreated(Optional.empty());
            var writer = new WordDocument(word);
            writer.paragraph("Title", document.title());
            writer.paragraph("Subtitle", document.subtitle());
            for (Document.Part part : document.parts()) {
                writer.part(part);
            }
            writer.pages(document.subtitle());
            var out = new ByteArrayOutputStream();
            word.write(out);
            return out.toByteArray();
        } catch (IOException | XmlException | InvalidFormatException e) {
            throw new IllegalStateException("The document cannot be put together", e);
        }
    }

    private void part(Document.Part part) throws IOException, InvalidFormatException {
        if (part instanceof SectionHeading heading) {
            paragraph("Heading" + heading.level(), heading.text());
        } else if (part instanceof Paragraph paragraph) {
            paragraph("Normal", paragraph.text());
        } else if (part instanceof Bullets bullets) {
            for (String item : bullets.items()) {
                XWPFParagraph paragraph = paragraph("ListBullet", item);
                paragraph.setNumID(bulleted);
                paragraph.setIndentationLeft(360);
                paragraph.setIndentationHanging(360);
            }
        } else if (part instanceof Verbatim verbatim) {
            verbatim.lines().forEach(line -> paragraph("Code", line));
        } else if (part instanceof Tabulation table) {
            table(table);
        } else {
            Plot plot = (Plot) part;
            paragraph("Caption", plot.caption());
            WordChart.draw(plot, word, word.createParagraph().createRun());
        }
    }

    private XWPFParagraph paragraph(String style, String text) {
        XWPFParagraph paragraph = word.createParagraph();
        fill(paragraph, style, text);
        return paragraph;
    }

    private static XWPFRun fill(XWPFParagraph paragraph, String style, String text) {
        paragraph.setStyle(style);
        XWPFRun run = paragraph.createRun();
        run.setText(text);
        return run;
    }

    private void table(Tabulation content) {
        paragraph("Caption", content.caption());
        List<List<Printed>> rows = new ArrayList<>(content.rows());
        rows.add(
                0,
                content.header().stream().map(text -> new Printed(text, false)).toList());
        int[] widths = widths(rows, content.textColumns());
        XWPFTable table = word.createTable(rows.size(), widths.length);
        table.removeBorders();
        table.setInsideHBorder(XWPFTable.XWPFBorderType.SINGLE, 2, 0, "CCCCCC");
        table.setBottomBorder(XWPFTable.XWPFBorderType.SINGLE, 4, 0, "1F3A5F");
        table.setCellMargins(30, 70, 30, 70);
        table.setWidth(Integer.toString(TEXT_WIDTH));
        CTTblGrid grid = table.getCTTbl().getTblGrid() == null
                ? table.getCTTbl().addNewTblGrid()
                : table.getCTTbl().getTblGrid();
        grid.getGridColList().clear();
        Arrays.stream(widths).forEach(width -> grid.addNewGridCol().setW(BigInteger.valueOf(width)));
        for (int number = 0; number < rows.size(); number++) {
            XWPFTableRow row = table.getRow(number);
            row.setCantSplitRow(true);
            row.setRepeatHeader(number == 0);
            for (int column = 0; column < widths.length; column++) {
                XWPFTableCell cell = row.getCell(column);
                Printed printed = rows.get(number).get(column);
                cell.setWidth(Integer.toString(widths[column]));
                XWPFRun run = fill(
                        cell.getParagraphs().get(0),
                        column < content.textColumns() ? "TableText" : "TableFigure",
                        printed.text());
                run.setItalic(printed.italic());
                if (number == 0) {
                    run.setBold(true);
                    cell.setColor("E4EAF2");
                }
            }
        }
        paragraph("TableNote", content.footnote());
    }

    /** In proportion to each column's longest text. Words may wrap, and figures may not. */
    private static int[] widths(List<List<Printed>> rows, int textColumns) {
        var lengths = new int[rows.get(0).size()];
        for (int number = 0; number < rows.size(); number++) {
            for (int column = 0; column < lengths.length; column++) {
                int length = rows.get(number).get(column).text().length();
                boolean words = column < textColumns;
                int weight =
                        words ? Math.min(length, LONGEST_WEIGHED) * 3 / 4 : number == 0 ? Math.min(length, 12) : length;
                lengths[column] = Math.max(lengths[column], 3 + weight);
            }
        }
        int total = Arrays.stream(lengths).sum();
        return Arrays.stream(lengths).map(length -> TEXT_WIDTH * length / total).toArray();
    }

    private void pages(String footer) {
        XWPFParagraph line = word.createFooter(HeaderFooterType.DEFAULT).createParagraph();
        fill(line, "Footer", footer + " · ");
        line.getCTP().addNewFldSimple().setInstr("PAGE");
        CTSectPr section = word.getDocument().getBody().getSectPr();
        CTPageSz size = section.addNewPgSz();
        size.setW(BigInteger.valueOf(PAGE_WIDTH));
        size.setH(BigInteger.valueOf(PAGE_HEIGHT));
        CTPageMar margins = section.addNewPgMar();
        BigInteger margin = BigInteger.valueOf(MARGIN);
        margins.setTop(margin);
        margins.setBottom(margin);
        margins.setLeft(margin);
        margins.setRight(margin);
        margins.setHeader(BigInteger.valueOf(MARGIN / 2));
        margins.setFooter(BigInteger.valueOf(MARGIN / 2));
        margins.setGutter(BigInteger.ZERO);
    }
}
