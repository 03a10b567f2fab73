package org.gaitscope.capture;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/** Kinect skeletons from the KinectV2-OSC, azure-kinect-osc and OSCeleton bridges, which send one message for each joint. */
public final class OscFeed implements Feed {
    private static final Pattern BODIES = Pattern.compile("/bodies/([^/]{1,24})/joints/([^/]{1,24})");
    private static final Map<String, String> OSCELETON =
            Map.of("head", "Head", "neck", "Neck", "torso", "SpineMid", "waist", "SpineBase");
    private static final int MOST_BODIES = 8;
    private static final int QUIET_MS = 100;

    private record Point(Skeleton skeleton, String body, int joint, Vec3 metres) {}

    private final InetSocketAddress address;
    private final Map<String, Vec3[]> frame = new LinkedHashMap<>();
    private @Nullable DatagramSocket socket;
    private @Nullable Skeleton skeleton;
    private double frameS;

    /** Loopback unless the bridge runs on another machine. */
    public OscFeed(InetAddress host, int port) {
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException("A port is a number from 1 to 65535.");
        }
        address = new InetSocketAddress(host, port);
    }

    @Override
    public void open() throws IOException {
        try {
            socket = new DatagramSocket(address);
        } catch (SocketException e) {
            throw new IOException(
                    "UDP port " + address.getPort() + " cannot be listened on; another program may have it ("
                            + e.getMessage() + ").",
                    e);
        }
        socket.setReceiveBufferSize(4 << 20);
        socket.setSoTimeout(QUIET_MS);
    }

    @Override
    public void run(Sink sink) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[65_536], 65_536);
        try (DatagramSocket open = requireNonNull(socket)) {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    open.receive(packet);
                    for (Point point : Osc.decode(ByteBuffer.wrap(packet.getData(), 0, packet.getLength())).stream()
                            .flatMap(message -> point(message).stream())
                            .toList()) {
                        add(point, sink);
                    }
                } catch (SocketTimeoutException quiet) {
                    endFrame(sink);
                } catch (IllegalArgumentException malformed) {
                    sink.dropMalformed();
                }
            }
        } catch (SocketException e) {
            // An interrupt closes the socket.
            Progress.stopIfCancelled();
            throw e;
        } finally {
            endFrame(sink);
        }
    }

    /** Empty for the bridges' other messages, such as hand states. */
    private static Optional<Point> point(Osc.Message message) {
        Matcher match = BODIES.matcher(message.address());
        if (match.matches()) {
            Vec3 position = new Vec3(message.number(0), message.number(1), message.number(2));
            return Optional.of(
                    match.group(2).matches("\\d{1,2}")
                            ? checked(
                                    Skeleton.AZURE_KINECT,
                                    match.group(1),
                                    Integer.parseInt(match.group(2)),
                                    position.times(1e-3))
                            : checked(
                                    Skeleton.KINECT_V2,
                                    match.group(1),
                                    Skeleton.KINECT_V2.names().indexOf(match.group(2)),
                                    message.arguments().contains("NotTracked") ? Vec3.MISSING : position));
        }
        if (!message.address().equals("/osceleton2/joint")) {
            return Optional.empty();
        }
        Vec3 position = new Vec3(message.number(3), -message.number(4), message.number(5)).times(1e-3);
        String name = String.valueOf(message.arguments().get(0));
        int joint = Skeleton.KINECT_V2
                .names()
                .indexOf(
                        name.matches("[lr]_.+")
                                ? Words.capitalised(name.substring(2)) + (name.startsWith("l") ? "Left" : "Right")
                                : OSCELETON.getOrDefault(name, ""));
        return joint < 0
                ? Optional.empty()
                : Optional.of(new Point(
                        Skeleton.KINECT_V2,
                        message.arguments().get(1) + "/" + message.arguments().get(2),
                        joint,
                        message.number(6) > 0 ? position : Vec3.MISSING));
    }

    private static Point checked(Skeleton skeleton, String body, int joint, Vec3 metres) {
        if (joint < 0 || joint >= skeleton.names().size()) {
            throw new IllegalArgumentException("No such joint");
        }
        return new Point(skeleton, body, joint, metres);
    }

    /** No message says that a frame is over; a joint that comes again begins the next. */
    private void add(Point point, Sink sink) throws IOException {
        skeleton = skeleton == null ? point.skeleton : skeleton;
        Vec3[] known = frame.get(point.body);
        if (skeleton != point.skeleton || (known == null && frame.size() == MOST_BODIES)) {
            throw new IllegalArgumentException("Another bridge, or more bodies than a Kinect follows");
        }
        if (known != null && known[point.joint] != null) {
            endFrame(sink);
        }
        frameS = frame.isEmpty() ? sink.nowS() : frameS;
        frame.computeIfAbsent(
                        point.body, unused -> new Vec3[point.skeleton.names().size()])[point.joint] = point.metres;
    }

    private void endFrame(Sink sink) throws IOException {
        if (frame.isEmpty()) {
            return;
        }
        sink.arrived();
        List<String> columns = Stream.concat(
                        Stream.of("time_s", "person"),
                        requireNonNull(skeleton).names().stream()
                                .flatMap(name -> Stream.of(name + "_x", name + "_y", name + "_z")))
                .toList();
        int person = 0;
        for (Vec3[] pose : frame.values()) {
            sink.row(
                    Output.SKELETON,
                    columns,
                    frameS,
                    DoubleStream.concat(
                                    DoubleStream.of(frameS, person++),
                                    Stream.of(pose)
                                            .map(point -> Objects.requireNonNullElse(point, Vec3.MISSING))
                                            .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y(), point.z())))
                            .toArray());
        }
        frame.clear();
    }
}
