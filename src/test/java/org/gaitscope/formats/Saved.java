package org.gaitscope.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gaitscope.formats.internal.laboratory.C3dParameters;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/** One walk, written in the ways that other programs write it. */
final class Saved {
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "foot",
            "toe",
            "bigtoe",
            "toe",
            "footindex",
            "toe",
            "spinebase",
            "pelvis",
            "midhip",
            "pelvis",
            "hipcenter",
            "pelvis",
            "nose",
            "head");

    private final Recording walk;

    Saved(Recording walk) {
        this.walk = walk;
    }

    /** A tracker's joint by its own name; those that the walk lacks sit at the neck. */
    private Vec3 point(String name, int frame) {
        String side = name.matches("L[A-Z].*|.*Left") ? "left_" : name.matches("R[A-Z].*|.*Right") ? "right_" : "";
        String bare = name.replaceAll("^[LR](?=[A-Z])|Left$|Right$", "").toLowerCase(Locale.ROOT);
        String id = side + OTHER_NAMES.getOrDefault(bare, bare);
        return walk.body()
                .at(
                        Stream.of(Joint.values())
                                .filter(joint -> joint.id().equals(id))
                                .findFirst()
                                .orElse(Joint.NECK),
                        frame);
    }

    /** Kinect's camera space: y up. */
    private static Vec3 yUp(Vec3 point) {
        return new Vec3(point.x() + 1, point.z() - 0.9, 3 - point.y());
    }

    private static Vec3 yDownMm(Vec3 point) {
        return new Vec3(point.x() + 1, 0.9 - point.z(), 3 + point.y()).times(1000);
    }

    private static String xyz(Vec3 point, String separator) {
        return DoubleStream.of(point.x(), point.y(), point.z())
                .mapToObj(value -> Words.number(value, 5))
                .collect(Collectors.joining(separator));
    }

    private static String joints(Skeleton skeleton, String separator, Function<String, String> text) {
        return skeleton.names().stream().map(text).collect(Collectors.joining(separator));
    }

    private String frames(String separator, IntFunction<String> text) {
        return IntStream.range(0, walk.frames()).mapToObj(text).collect(Collectors.joining(separator));
    }

    private String kinect(int frame, String separator) {
        return joints(Skeleton.KINECT_V2, separator, name -> xyz(yUp(point(name, frame)), separator));
    }

    private String time(int frame) {
        return Words.number(walk.timeS(frame), 4);
    }

    String namedTable() {
        return "time," + joints(Skeleton.KINECT_V2, ",", name -> name + "_X," + name + "_Y," + name + "_Z") + "\n"
                + frames("\n", frame -> time(frame) + "," + kinect(frame, ",")) + "\n";
    }

    Map<String, Track> tracks() {
        Map<String, Track> tracks = new LinkedHashMap<>();
        walk.body().joints().forEach(joint -> tracks.put(joint.id(), walk.body().track(joint)));
        return tracks;
    }

    private Map<String, String> tables() {
        Map<String, String> texts = new LinkedHashMap<>();
        String table = namedTable();
        texts.put("named columns", table);
        texts.put("BOM and CRLF", "\uFEFF" + table.replace("\n", "\r\n"));
        texts.put("old Mac line ends, lower case", table.replace("\n", "\r").toLowerCase(Locale.ROOT));
        texts.put("semicolons and decimal commas", table.replace(',', ';').replace('.', ','));
        texts.put(
                "all quoted, decimal commas",
                table.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','));
        texts.put("title, blank rows, trailing separators", "Gait export 3\n\n" + table.replace("\n", ",,\n,,,\n"));
        texts.put("dotted names and tabs", table.replace('_', '.').replace(',', '\t'));
        texts.put("axes in brackets", table.replaceAll("_([XYZ])", " ($1)"));
        texts.put(
                "two header rows",
                joints(Skeleton.KINECT_V2, "", name -> name + ";;;") + "\n" + "X;Y;Z;".repeat(25) + "\n"
                        + frames("\n", frame -> kinect(frame, ";")));
        texts.put("no header, frame first", frames("\n", frame -> (2000 + frame) + " " + kinect(frame, " ")));
        texts.put(
                "indexed joints, clock wrapping at 60 s",
                frames(
                        "\n",
                        frame -> Words.number((57 + walk.timeS(frame)) % 60, 3) + "\t"
                                + joints(
                                        Skeleton.KINECT_V2,
                                        "\t",
                                        name -> Skeleton.KINECT_V2.names().indexOf(name) + "\t"
                                                + xyz(point(name, frame), "\t"))));
        texts.put(
                "Kinect v1, a joint a line",
                frames(
                        "\n",
                        frame -> joints(
                                Skeleton.KINECT_V1, "\n", name -> name + ";" + xyz(yUp(point(name, frame)), ";"))));
        texts.put(
                "long table in milliseconds",
                "timestamp,joint,x,y,z\n"
                        + frames(
                                "\n",
                                frame -> joints(
                                        Skeleton.KINECT_V2,
                                        "\n",
                                        name -> (1_700_000_000_000L + Math.round(1000 * walk.timeS(frame))) + "," + name
                                                + "," + xyz(yUp(point(name, frame)), ","))));
        texts.put(
                "Azure, no header",
                frames(
                        "\n",
                        frame -> joints(Skeleton.AZURE_KINECT, ",", name -> xyz(yDownMm(point(name, frame)), ","))));
        return texts;
    }

    Map<String, byte[]> inSpace() {
        Map<String, String> texts = tables();
        String table = namedTable();
        texts.put(
                "Azure JSON",
                "{\"joint_names\":[],\"frames\":["
                        + frames(
                                ",",
                                frame -> "{\"timestamp_usec\":" + Math.round(1e6 * walk.timeS(frame))
                                        + ",\"bodies\":[{\"body_id\":1,\"joint_positions\":["
                                        + joints(
                                                Skeleton.AZURE_KINECT,
                                                ",",
                                                name -> "[" + xyz(yDownMm(point(name, frame)), ",") + "]")
                                        + "]}]}")
                        + "]}");
        texts.put(
                "NTU",
                walk.frames() + "\n"
                        + frames(
                                "\n",
                                frame -> "1\n7 0 1 1 1 1 0 0.1 0.1 2\n25\n"
                                        + joints(
                                                Skeleton.KINECT_V2,
                                                "\n",
                                                name -> xyz(yUp(point(name, frame)), " ") + " 1 1 1 1 0 0 0 0 2")));
        String trc =
                "PathFileType\t4\t(X/Y/Z)\twalk.trc\nDataRate\tCameraRate\tNumFrames\tNumMarkers\tUnits\n30\t30\t9999\t25\tmm\nFrame#\tTime\t"
                        + joints(Skeleton.KINECT_V2, "\t\t\t", name -> name) + "\n\t\t" + "X1\tY1\tZ1\t".repeat(25)
                        + "\n\n"
                        + frames(
                                "\n",
                                frame -> (frame + 1) + "\t" + time(frame) + "\t"
                                        + joints(
                                                Skeleton.KINECT_V2,
                                                "\t",
                                                name -> xyz(
                                                        yUp(point(name, frame)).times(1000), "\t")));
        texts.put("TRC with a wrong count", trc);
        texts.put("TRC with spaces", trc.replace('\t', ' '));
        texts.put(
                "BVH in inches",
                "HIERARCHY\nROOT Origin\n{\nOFFSET 0 0 0\nCHANNELS 0\n"
                        + joints(
                                Skeleton.KINECT_V2,
                                "",
                                name -> "JOINT " + name
                                        + "\n{\nOFFSET 0 0 0\nCHANNELS 3 Xposition Yposition Zposition\n}\n")
                        + "}\nMOTION\nFrames: " + walk.frames() + "\nFrame Time: 0.0333333\n"
                        + frames(
                                "\n",
                                frame -> joints(
                                        Skeleton.KINECT_V2,
                                        " ",
                                        name -> xyz(yUp(point(name, frame)).times(1 / 0.0254), " "))));
        Map<String, byte[]> files = utf8(texts);
        files.put("C3D rotations", new C3dBuilder(C3dBuilder.INTEL, true).buildRotations(segments()));
        files.put("UTF-16", table.getBytes(StandardCharsets.UTF_16));
        files.put("UTF-16 without a mark", table.getBytes(StandardCharsets.UTF_16LE));
        files.put("Windows code page", ("Gehprüfung\n" + table).getBytes(Charset.forName("windows-1252")));
        for (int processor = C3dBuilder.INTEL; processor <= C3dParameters.MIPS; processor++) {
            files.put("C3D " + processor + " float", new C3dBuilder(processor, true).build(tracks(), 1));
            files.put("C3D " + processor + " integer", new C3dBuilder(processor, false).build(tracks(), 40));
        }
        return files;
    }

    /** For a walk seen by a camera. */
    Map<String, byte[]> inPictures() throws IOException {
        Map<String, byte[]> files = utf8(Map.of(
                "BODY_25 table",
                        joints(Skeleton.BODY_25, ",", name -> name + "_x," + name + "_y," + name + "_confidence") + "\n"
                                + frames("\n", frame -> keypoints(Skeleton.BODY_25, frame, 0)),
                "BODY_25 without a header", frames("\n", frame -> keypoints(Skeleton.BODY_25, frame, 0)),
                "MediaPipe shares",
                        IntStream.range(0, 33)
                                        .mapToObj(i -> "x%d,y%d,z%d,v%d".formatted(i, i, i, i))
                                        .collect(Collectors.joining(","))
                                + "\n"
                                + frames(
                                        "\n",
                                        frame -> joints(
                                                Skeleton.MEDIAPIPE,
                                                ",",
                                                name -> xyz(
                                                                new Vec3(
                                                                        point(name, frame)
                                                                                        .x()
                                                                                / 1920,
                                                                        point(name, frame)
                                                                                        .y()
                                                                                / 1080,
                                                                        name.startsWith("L") ? 0.05 : -0.05),
                                                                ",")
                                                        + ",0.9"))));
        files.put("OpenPose zip", zip(frame -> openPose("pose_keypoints_2d", keypoints(Skeleton.BODY_25, frame, 0))));
        files.putAll(utf8(posePrograms()));
        files.put("BODY_25B zip", zip(frame -> openPose("pose_keypoints_2d", keypoints(Skeleton.BODY_25B, frame, 0))));
        files.put("old COCO zip", zip(frame -> openPose("pose_keypoints", keypoints(Skeleton.COCO_18, frame, 0))));
        return files;
    }

    private Map<String, Track> segments() {
        Map<String, String> byJoint = Map.of(
                "hip",
                "thigh",
                "knee",
                "shank",
                "ankle",
                "foot",
                "toe",
                "toes",
                "shoulder",
                "uarm",
                "elbow",
                "larm",
                "wrist",
                "hand");
        Map<String, Track> segments = new TreeMap<>();
        tracks().forEach((id, track) -> {
            String joint = id.substring(id.indexOf('_') + 1);
            String side = joint.equals(id) ? "" : id.charAt(0) + "_";
            segments.put(side + byJoint.getOrDefault(joint, joint) + "_4X4", track);
        });
        return segments;
    }

    private Map<String, String> posePrograms() {
        String alphaPose = frames(
                ",",
                frame -> "{\"image_id\":\"" + frame + ".jpg\",\"keypoints\":[" + keypoints(Skeleton.HALPE_26, frame, 0)
                        + "]}");
        String mmPose = frames(
                ",",
                frame -> "{\"frame_id\":" + (frame + 1) + ",\"instances\":[{\"keypoints\":["
                        + keypoints(Skeleton.HALPE_26, frame, 0).replaceAll("([^,]+,[^,]+),[^,]+", "[$1]")
                        + "],\"keypoint_scores\":[" + joints(Skeleton.HALPE_26, ",", name -> "0.9") + "]}]}");
        return Map.of(
                "AlphaPose", "[" + alphaPose + "]",
                "MMPose", "{\"meta_info\":{\"num_keypoints\":26},\"instance_info\":[" + mmPose + "]}");
    }

    String keypoints(Skeleton skeleton, int frame, double shiftY) {
        return joints(skeleton, ",", name -> xyz(point(name, frame).plus(new Vec3(0, shiftY, 0.9)), ","));
    }

    static String openPose(String key, String... people) {
        return Stream.of(people)
                .map(person -> "{\"" + key + "\":[" + person + "]}")
                .collect(Collectors.joining(",", "{\"version\":1.3,\"people\":[", "]}"));
    }

    private byte[] zip(IntFunction<String> json) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int frame = 0; frame < walk.frames(); frame++) {
                zip.putNextEntry(new ZipEntry("out/walk_" + frame + "_keypoints.json"));
                zip.write(json.apply(frame).getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static Map<String, byte[]> utf8(Map<String, String> texts) {
        Map<String, byte[]> files = new TreeMap<>();
        texts.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        return files;
    }
}
