package org.vigente.role.api.releases;

import java.io.StringWriter;
import java.time.Instant;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.messaging.Links;
import org.vigente.publication.Release;

/** A study's releases as an Atom feed (RFC 4287). */
final class Feed {
    static final String MEDIA_TYPE = "application/atom+xml";

    private static final int LATEST = 100;

    private Feed() {}

    /** Takes the entries in the order in which they took effect. */
    static String of(String url, String study, List<ReleaseView> entries, Language language) {
        var text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("feed");
            xml.writeDefaultNamespace("http://www.w3.org/2005/Atom");
            xml.writeAttribute("xml:lang", language.tag());
            element(xml, "id", url + Links.study(study) + "/releases");
            element(xml, "title", language.word("feed.title", study));
            element(
                    xml,
                    "updated",
                    entries.isEmpty()
                            ? Instant.EPOCH
                            : entries.get(entries.size() - 1).effective());
            xml.writeStartElement("author");
            element(xml, "name", study);
            xml.writeEndElement();
            link(xml, "self", url + Links.study(study) + "/releases/feed");
            for (int i = entries.size() - 1; i >= Math.max(0, entries.size() - LATEST); i--) {
                entry(xml, url, entries.get(i), language);
            }
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void entry(XMLStreamWriter xml, String url, ReleaseView entry, Language language)
            throws XMLStreamException {
        boolean release = entry.action().equals(Release.RELEASE);
        Message title = release
                ? Message.of(
                        "feed.released",
                        entry.study(),
                        entry.version(),
                        Message.of("feed.status." + entry.status()),
                        Message.of("feed.revision." + entry.revision()))
                : Message.of("feed.withdrawn", entry.study(), entry.version());
        xml.writeStartElement("entry");
        element(xml, "id", url + entry.link());
        element(xml, "title", language.word(title));
        element(xml, "updated", entry.effective());
        link(xml, "alternate", url + entry.link());
        if (release) {
            link(xml, "related", url + entry.tables() + "/indicators?format=csv");
        }
        element(
                xml,
                "summary",
                language.word("feed.summary", entry.reason(), entry.resultDigest())
                        .strip());
        xml.writeEndElement();
    }

    private static void element(XMLStreamWriter xml, String name, Object value) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters(value.toString().replaceAll("[\\x{FFFE}\\x{FFFF}]", " "));
        xml.writeEndElement();
    }

    private static void link(XMLStreamWriter xml, String relation, String address) throws XMLStreamException {
        xml.writeEmptyElement("link");
        xml.writeAttribute("rel", relation);
        xml.writeAttribute("href", address);
    }
}
