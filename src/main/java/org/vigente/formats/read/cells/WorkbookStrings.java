package org.vigente.formats.read.cells;

import java.io.IOException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/** A workbook's shared strings without their raised text, which is a footnote's mark: 150 with a raised 1 is not 1501. */
final class WorkbookStrings extends ReadOnlySharedStringsTable {
    // The superclass's constructor does the parsing, so this field must have no initialiser.
    private boolean raised;

    WorkbookStrings(OPCPackage workbook) throws IOException, SAXException {
        super(workbook, false);
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) throws SAXException {
        if (localName.equals("r") || localName.equals("si")) {
            raised = false;
        } else if (localName.equals("vertAlign")) {
            raised = "superscript".equals(attributes.getValue("val"));
        }
        super.startElement(uri, localName, name, attributes);
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        if (!raised) {
            super.characters(text, start, length);
        }
    }
}
