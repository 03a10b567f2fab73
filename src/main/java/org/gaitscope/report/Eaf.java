package org.gaitscope.report;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.gaitscope.clinic.Alarm;
import org.gaitscope.clinic.Annotation;
import org.gaitscope.clinic.Corrections;
import org.gaitscope.clinic.Mark;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Words;
import org.gaitscope.report.internal.Verdicts;
import org.gaitscope.review.Review;

/** Annotations and detections as ELAN tiers. ELAN lets nothing overlap within a tier, so what overlaps goes on further ones. */
final class Eaf {
    private record Note(Interval time, String text) {}

    private final Map<String, List<Note>> tiers = new LinkedHashMap<>();

    Eaf(Dossier dossier) {
        Review review = dossier.review();
        Verdicts verdicts = dossier.verdicts();
        Interval whole = new Interval(0, review.gait().recording().durationS());
        for (Annotation annotation : dossier.visit() == null
                ? List.<Annotation>of()
                : new Corrections(dossier.visit().annotations()).shown()) {
            Mark mark = annotation.mark();
            if (mark.isLabel()) {
                add(
                        annotation.author(),
                        Objects.requireNonNullElse(mark.time(), whole),
                        mark.time() == null ? mark.describe() : mark.label());
            } else if (mark.kind().isOfSign()) {
                add("Signs by " + annotation.author(), whole, mark.describe());
            } else if (mark.kind() == Mark.Kind.ACTIVITY) {
                add("Activities set by " + annotation.author(), Objects.requireNonNull(mark.time()), mark.label());
            }
        }
        review.gait().activities().stream()
                .filter(episode -> episode.time().durationS() > 0)
                .forEach(episode -> add("Activities", episode.time(), Words.id(episode.kind())));
        review.tests()
                .forEach(test -> test.phases().stream()
                        .filter(phase -> phase.time().durationS() > 0)
                        .forEach(phase -> add(test.kind().title(), phase.time(), Words.id(phase.kind()))));
        review.changes()
                .changes()
                .forEach(change -> add(
                        "Detected changes",
                        change.time(),
                        verdicts.warning(Alarm.Kind.CHANGE, Words.id(change.kind()), change.time())
                                + Words.id(change.kind())));
        Stream.ofNullable(review.patterns())
                .flatMap(patterns -> patterns.stretches().stream())
                .forEach(stretch -> add(
                        "Detected patterns",
                        stretch.time(),
                        verdicts.warning(Alarm.Kind.WEARABLE, stretch.label(), stretch.time()) + stretch.label()));
        verdicts.findings()
                .forEach(each -> add("Verdicts", Objects.requireNonNullElse(each.time(), whole), each.describe()));
        verdicts.conclusions().forEach(each -> add("Conclusion", whole, Verdicts.conclusion(each)));
        review.gait().strides().stream()
                .filter(stride -> !Double.isNaN(stride.offS()))
                .forEach(stride -> add(
                        Words.capitalised(stride.side().id()) + " stance",
                        new Interval(stride.time().startS(), stride.offS()),
                        "stance"));
        if (dossier.isSimulated()) {
            add("Source", whole, "simulated");
        }
    }

    private void add(String tier, Interval time, String text) {
        for (int copy = 1; ; copy++) {
            List<Note> notes =
                    tiers.computeIfAbsent(printable(tier) + (copy == 1 ? "" : " " + copy), unused -> new ArrayList<>());
            if (notes.stream().noneMatch(note -> note.time.overlaps(time))) {
                notes.add(new Note(time, printable(text)));
                return;
            }
        }
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }

    void write(Path file) throws IOException {
        List<Note> notes = tiers.values().stream().flatMap(List::stream).toList();
        SafeFiles.write(file, out -> {
            try {
                XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
                xml.writeStartDocument("UTF-8", "1.0");
                open(
                        xml,
                        "ANNOTATION_DOCUMENT",
                        "AUTHOR",
                        "GaitScope",
                        "DATE",
                        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                        "FORMAT",
                        "3.0",
                        "VERSION",
                        "3.0",
                        "xmlns:xsi",
                        XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
                        "xsi:noNamespaceSchemaLocation",
                        "http://www.mpi.nl/tools/elan/EAFv3.0.xsd");
                open(xml, "HEADER", "MEDIA_FILE", "", "TIME_UNITS", "milliseconds")
                        .writeEndElement();
                open(xml, "TIME_ORDER");
                for (int slot = 0; slot < 2 * notes.size(); slot++) {
                    Interval time = notes.get(slot / 2).time;
                    open(
                                    xml,
                                    "TIME_SLOT",
                                    "TIME_SLOT_ID",
                                    "ts" + slot,
                                    "TIME_VALUE",
                                    "" + Math.round(1000 * (slot % 2 == 0 ? time.startS() : time.endS())))
                            .writeEndElement();
                }
                xml.writeEndElement();
                int number = 0;
                for (Map.Entry<String, List<Note>> tier : tiers.entrySet()) {
                    open(xml, "TIER", "LINGUISTIC_TYPE_REF", "default", "TIER_ID", tier.getKey());
                    for (Note note : tier.getValue()) {
                        open(
                                open(xml, "ANNOTATION"),
                                "ALIGNABLE_ANNOTATION",
                                "ANNOTATION_ID",
                                "a" + number,
                                "TIME_SLOT_REF1",
                                "ts" + 2 * number,
                                "TIME_SLOT_REF2",
                                "ts" + (2 * number + 1));
                        open(xml, "ANNOTATION_VALUE").writeCharacters(note.text);
                        xml.writeEndElement();
                        xml.writeEndElement();
                        xml.writeEndElement();
                        number++;
                    }
                    xml.writeEndElement();
                }
                open(
                                xml,
                                "LINGUISTIC_TYPE",
                                "GRAPHIC_REFERENCES",
                                "false",
                                "LINGUISTIC_TYPE_ID",
                                "default",
                                "TIME_ALIGNABLE",
                                "true")
                        .writeEndDocument();
                xml.flush();
            } catch (XMLStreamException e) {
                throw new IOException("The annotations could not be written.", e);
            }
        });
    }

    private static XMLStreamWriter open(XMLStreamWriter xml, String name, String... attributes)
            throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], attributes[i + 1]);
        }
        return xml;
    }
}
