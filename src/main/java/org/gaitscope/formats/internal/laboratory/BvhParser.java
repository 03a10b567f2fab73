package org.gaitscope.formats.internal.laboratory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.Limits;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.poses.PoseCollector;
import org.gaitscope.formats.internal.text.Dialect;
import org.gaitscope.formats.internal.text.Lines;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/**
 * Parses one Biovision hierarchy, turning each frame's rotations into joint positions.
 *
 * <p>It assumes that rotations are in degrees and apply in the order of their channels, and that a position channel
 * replaces the bone's offset. A file whose position channels add to the offset comes out with wrong bone lengths.
 */
final class BvhParser {
    /** A channel moves or turns along one axis. */
    private record Channel(int axis, boolean turns) {}

    private record Bone(String name, int parent, double[] offset, List<Channel> channels) {}

    private final Path file;
    private final Lines lines;
    private final Deque<String> words = new ArrayDeque<>();
    private final List<Bone> bones = new ArrayList<>();
    private int lineNumber;

    BvhParser(Path file, Lines lines) {
        this.file = file;
        this.lines = lines;
    }

    RawRecording read() throws IOException {
        expect("hierarchy");
        for (String word = word(); !word.equalsIgnoreCase("motion"); word = word()) {
            if (!word.equalsIgnoreCase("root")) {
                throw broken("expected ROOT or MOTION but found \"" + word + "\"");
            }
            bone(name(), -1, 1);
        }
        expect("frames");
        double declared = number();
        expect("frame");
        expect("time");
        double frameTimeS = number();
        double[] values =
                new double[bones.stream().mapToInt(bone -> bone.channels.size()).sum()];
        PoseCollector poses =
                new PoseCollector(file, bones.stream().map(Bone::name).toList());
        Dialect dialect = new Dialect(
                ' ', lines.peek(1).stream().anyMatch(line -> line.text().contains(",")) ? ',' : '.');
        int frames = 0;
        for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
            if (dialect.numbers(line.text(), values) >= values.length || line.ended()) {
                poses.add(frames++, pose(values)::get);
            }
        }
        RawRecording raw = poses.toRawRecording("bvh", frames);
        raw.rateHz = 1 / frameTimeS;
        if (declared != frames) {
            raw.warnings.add("The header declares " + Words.number(declared, 0) + " frames but the file holds " + frames
                    + " whole ones; those were read.");
        }
        return raw;
    }

    private void bone(String name, int parent, int depth) throws IOException {
        Limits.check(file, "nested joints", depth, Limits.NESTING);
        Limits.check(file, "points", bones.size() + 1L, Limits.POINTS);
        expect("offset");
        Bone bone = new Bone(name, parent, new double[] {number(), number(), number()}, new ArrayList<>());
        int index = bones.size();
        bones.add(bone);
        for (String word = word(); !word.equals("}"); word = word()) {
            switch (Names.key(word)) {
                case "channels" -> channels(bone);
                case "joint" -> bone(name(), index, depth + 1);
                case "end" -> {
                    name();
                    bone(name + " end", index, depth + 1);
                }
                default -> throw broken("unexpected \"" + word + "\" in joint " + name);
            }
        }
    }

    private void channels(Bone bone) throws IOException {
        for (double left = number(); left > 0; left--) {
            String channel = Names.key(word());
            if (!channel.matches("[xyz](position|rotation)")) {
                throw broken("\"" + channel + "\" is not a position or rotation channel");
            }
            bone.channels.add(new Channel(channel.charAt(0) - 'x', channel.endsWith("rotation")));
        }
    }

    private List<Vec3> pose(double[] values) {
        List<Vec3> positions = new ArrayList<>();
        Vec3[][] axes = new Vec3[bones.size()][];
        int next = 0;
        for (Bone bone : bones) {
            Vec3[] parent = bone.parent < 0 ? new Vec3[] {Vec3.X, Vec3.Y, Vec3.UP} : axes[bone.parent];
            Vec3[] own = parent.clone();
            double[] offset = bone.offset.clone();
            for (Channel channel : bone.channels) {
                double value = values[next++];
                if (channel.turns) {
                    for (int other = 1; other <= 2; other++) {
                        int axis = (channel.axis + other) % 3;
                        own[axis] = own[axis].rotated(own[channel.axis], Math.toRadians(value));
                    }
                } else {
                    offset[channel.axis] = value;
                }
            }
            axes[positions.size()] = own;
            positions.add((bone.parent < 0 ? Vec3.ZERO : positions.get(bone.parent))
                    .plus(parent[0], offset[0])
                    .plus(parent[1], offset[1])
                    .plus(parent[2], offset[2]));
        }
        return positions;
    }

    /** A name may hold spaces; it runs up to the brace. */
    private String name() throws IOException {
        StringJoiner name = new StringJoiner(" ");
        for (String word = word(); !word.equals("{"); word = word()) {
            if (name.add(word).length() > 200) {
                throw broken("a joint's name is not followed by {");
            }
        }
        return name.toString();
    }

    private void expect(String keyword) throws IOException {
        String word = word();
        if (!Names.key(word).equals(keyword)) {
            throw broken("expected " + keyword.toUpperCase(Locale.ROOT) + " but found \"" + word + "\"");
        }
    }

    private double number() throws IOException {
        String word = word();
        double value = Dialect.SPACES.number((word.equals(":") ? word() : word).replace(',', '.'));
        if (Double.isNaN(value)) {
            throw broken("expected a number but found \"" + word + "\"");
        }
        return value;
    }

    private String word() throws IOException {
        while (words.isEmpty()) {
            Lines.Line line = lines.next();
            if (line == null) {
                throw broken("the file ends before its first frame");
            }
            lineNumber = line.number();
            words.addAll(Dialect.SPACES.cells(
                    line.text().replaceAll("[{}]", " $0 ").replaceAll("(?i)^\\s*(frames|frame\\s+time):", "$0 ")));
        }
        return words.remove();
    }

    private InputException broken(String cause) {
        return new InputException(file, "is a damaged BVH file: at line " + lineNumber + ", " + cause + ".");
    }
}
