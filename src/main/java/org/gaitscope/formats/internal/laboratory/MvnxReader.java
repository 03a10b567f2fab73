package org.gaitscope.formats.internal.laboratory;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;
import org.gaitscope.formats.internal.poses.PoseCollector;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.formats.internal.text.TextDecoder;
import org.jspecify.annotations.Nullable;

/** Reads Xsens MVNX. Each segment's position is that of the joint at its upper end, in metres. */
public final class MvnxReader implements SkeletonReader {
    private static final Map<String, String> ORIGINS = Map.of(
            "UpperLeg",
            "hip",
            "LowerLeg",
            "knee",
            "Foot",
            "ankle",
            "Toe",
            "toe",
            "UpperArm",
            "shoulder",
            "ForeArm",
            "elbow",
            "Hand",
            "wrist");

    @Override
    public boolean recognises(InputFile file) {
        return file.startText().startsWith("<") && file.startText().contains("<mvnx");
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        Take take = new Take(file.path());
        String damage = "";
        try (Reader text = TextDecoder.open(file.path())) {
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    take.read(xml);
                }
            }
        } catch (XMLStreamException e) {
            damage = "is cut short or damaged"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNumber());
        }
        PoseCollector poses = take.poses;
        if (poses == null) {
            throw new InputException(
                    file.path(),
                    "is an MVNX file that "
                            + (damage.isEmpty()
                                    ? "holds no segment positions. Export it again with Position."
                                    : damage + "."));
        }
        RawRecording raw = poses.toRawRecording("mvnx", poses.count());
        raw.rateHz = take.rateHz;
        raw.clock = take.indices.build().toArray();
        raw.clockCountsFrames = true;
        raw.unit = ReadOptions.LengthUnit.M;
        if (!damage.isEmpty()) {
            raw.warnings.add("The file " + damage + "; the frames before that were read.");
        }
        return raw;
    }

    /** What has been read so far. */
    private static final class Take {
        private final Path file;
        private final List<String> names = new ArrayList<>();
        private final DoubleStream.Builder indices = DoubleStream.builder();
        private @Nullable PoseCollector poses;
        private double rateHz = Double.NaN;
        private double index;
        /** The first frames are calibration poses. */
        private boolean moving;

        Take(Path file) {
            this.file = file;
        }

        void read(XMLStreamReader xml) throws XMLStreamException, InputException {
            switch (xml.getLocalName()) {
                case "subject" -> rateHz = Dialect.SPACES.number(attribute(xml, "frameRate"));
                case "segment" -> {
                    Limits.check(file, "segments", names.size(), Limits.POINTS);
                    if (poses == null) {
                        names.add(originOf(attribute(xml, "label")));
                    }
                }
                case "frame" -> {
                    moving = attribute(xml, "type").matches("normal|");
                    index = Dialect.SPACES.number(attribute(xml, "index"));
                }
                case "position" -> {
                    if (moving && !names.isEmpty()) {
                        add(xml.getElementText());
                    }
                }
                default -> {}
            }
        }

        private void add(String positions) throws InputException {
            double[] values = new double[3 * names.size()];
            Dialect.SPACES.numbers(positions, values);
            poses = poses == null ? new PoseCollector(file, names) : poses;
            poses.add(poses.count(), i -> RawRecording.point(values[3 * i], values[3 * i + 1], values[3 * i + 2]));
            indices.add(index);
        }

        private static String attribute(XMLStreamReader xml, String name) {
            return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
        }

        /** "LeftShoulder" is the collarbone, and must not be taken for the joint. */
        private static String originOf(String segment) {
            String part = segment.replaceFirst("^(Left|Right)", "");
            if (part.equals(segment)) {
                return segment;
            }
            return (segment.startsWith("Left") ? "left_" : "right_") + ORIGINS.getOrDefault(part, part + "_segment");
        }
    }
}
