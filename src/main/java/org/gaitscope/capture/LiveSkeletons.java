package org.gaitscope.capture;

import java.io.IOException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.capture.internal.pose.Sighting;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Vec3;

/** Hands the people found in a camera's frame to a sink: all as rows, and the nearest for the preview. */
final class LiveSkeletons {
    /** Of {@link Sighting#confidence}. Chosen by hand, below a file's limit, since a live frame is judged alone. */
    private static final double LEAST_CONFIDENCE = 0.25;

    private static final List<String> COLUMNS = Stream.concat(
                    Stream.of("time", "person", "from_camera"),
                    Stream.concat(
                            Sighting.JOINTS.stream()
                                    .flatMap(joint -> Stream.of("_x", "_y").map(axis -> joint.id() + axis)),
                            Sighting.JOINTS.stream()
                                    .flatMap(joint -> Stream.of("_x", "_y", "_z")
                                            .map(axis -> CsvWriter.LIFTED + joint.id() + axis))))
            .toList();

    private LiveSkeletons() {}

    static void publish(Sink sink, Still still, Map<Integer, Sighting> people) throws IOException {
        List<Sighting> seen = people.values().stream()
                .filter(person -> person.confidence() > LEAST_CONFIDENCE)
                .toList();
        Map<Joint, Vec3> nearest = seen.stream()
                .max(Comparator.comparingDouble(person -> person.region().size()))
                .map(LiveSkeletons::pixels)
                .orElse(Map.of());
        sink.show(new Sink.Preview(still, nearest));
        for (int person = 0; person < seen.size(); person++) {
            sink.row(Feed.Output.SKELETON, COLUMNS, still.timeS(), row(still.timeS(), person, seen.get(person)));
        }
    }

    private static Map<Joint, Vec3> pixels(Sighting person) {
        Map<Joint, Vec3> pixels = new EnumMap<>(Joint.class);
        for (int i = 0; i < Sighting.JOINTS.size(); i++) {
            pixels.put(Sighting.JOINTS.get(i), person.pixels().get(i));
        }
        pixels.put(Joint.PELVIS, middle(pixels, Joint.LEFT_HIP));
        pixels.put(Joint.NECK, middle(pixels, Joint.LEFT_SHOULDER));
        return pixels;
    }

    private static Vec3 middle(Map<Joint, Vec3> pixels, Joint left) {
        return pixels.getOrDefault(left, Vec3.MISSING).midpoint(pixels.getOrDefault(left.mirrored(), Vec3.MISSING));
    }

    /** In the order of {@link #COLUMNS}. */
    private static double[] row(double timeS, int person, Sighting sighting) {
        DoubleStream.Builder row = DoubleStream.builder().add(timeS).add(person).add(1);
        sighting.pixels().forEach(point -> row.add(point.x()).add(point.y()));
        sighting.lifted().forEach(point -> row.add(point.x()).add(point.y()).add(point.z()));
        return row.build().toArray();
    }
}
