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
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.capture.internal.live.KinectJoint;
import org.gaitscope.capture.internal.live.Osc;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Kinect skeletons from the KinectV2-OSC, azure-kinect-osc and OSCeleton bridges, which send one message for each joint.
 *
 * <p>A frame gets the time at which its first joint arrives, so a network's jitter is in the recording. A joint whose packet is lost
 * may be filled by the next frame's. The first bridge heard is the only one listened to.
 */
public final class OscFeed implements Feed {

    private static final int MOST_BODIES = 8;
    /** A silence that ends a frame: three frames of a Kinect. */
    private static final int QUIET_MS = 100;

    private static final int LARGEST_PACKET_BYTES = 65_536;
    /** Room for the packets that arrive while the disk is busy. */
    private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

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
        socket.setReceiveBufferSize(RECEIVE_BUFFER_BYTES);
        socket.setSoTimeout(QUIET_MS);
    }

    @Override
    public void run(Sink sink) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[LARGEST_PACKET_BYTES], LARGEST_PACKET_BYTES);
        try (DatagramSocket open = requireNonNull(socket)) {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    open.receive(packet);
                    for (KinectJoint point :
                            Osc.decode(ByteBuffer.wrap(packet.getData(), 0, packet.getLength())).stream()
                                    .flatMap(message -> KinectJoint.of(message).stream())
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

    /** No message says that a frame is over; a joint that comes again begins the next. */
    private void add(KinectJoint point, Sink sink) throws IOException {
        skeleton = skeleton == null ? point.skeleton() : skeleton;
        Vec3[] known = frame.get(point.body());
        if (skeleton != point.skeleton() || (known == null && frame.size() == MOST_BODIES)) {
            throw new IllegalArgumentException("Another bridge, or more bodies than a Kinect follows");
        }
        if (known != null && known[point.joint()] != null) {
            endFrame(sink);
        }
        frameS = frame.isEmpty() ? sink.nowS() : frameS;
        frame.computeIfAbsent(
                                point.body(),
                                unused -> new Vec3[point.skeleton().names().size()])[point.joint()] =
                point.metres();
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
