package org.gaitscope.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;
import org.gaitscope.motion.internal.Daemons;

/** Stands in for hardware: real protocols on loopback and a pseudo-terminal, fed with recorded walks. */
public final class Replays {
    /** The three Kinect bridges. */
    public enum Bridge {
        KINECT_V2,
        AZURE,
        OSCELETON
    }

    private Replays() {}

    public static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.call()) {
            assertThat(System.nanoTime()).as("still waiting").isLessThan(deadline);
            Thread.sleep(20);
        }
    }

    public static int freePort() throws IOException {
        try (DatagramSocket probe = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    static byte[] message(String address, Object... arguments) {
        ByteBuffer out = ByteBuffer.allocate(256);
        Consumer<String> text = value -> out.put(value.getBytes(UTF_8)).put(new byte[4 - value.length() % 4]);
        text.accept(address);
        text.accept(","
                + Stream.of(arguments)
                        .map(each -> each instanceof String ? "s" : each instanceof Integer ? "i" : "f")
                        .collect(Collectors.joining()));
        for (Object each : arguments) {
            if (each instanceof String value) {
                text.accept(value);
            } else if (each instanceof Integer value) {
                out.putInt(value);
            } else {
                out.putFloat(((Double) each).floatValue());
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    public static void send(int port, byte[] packet) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
        }
    }

    /** Sends a 3D walk in real time, as seen by a sensor 1 m above the floor. The Azure bridge's frames go as bundles. */
    public static void osc(Recording walk, Bridge bridge, int port) throws Exception {
        Map<Joint, List<String>> names = new EnumMap<>(
                Map.of(Joint.PELVIS, List.of("SpineBase", "0", "waist"), Joint.HEAD, List.of("Head", "26", "head")));
        for (Side side : Side.values()) {
            Map.of(
                            Joint.LEFT_SHOULDER,
                            List.of(5, 12),
                            Joint.LEFT_ELBOW,
                            List.of(6, 13),
                            Joint.LEFT_WRIST,
                            List.of(7, 14),
                            Joint.LEFT_HIP,
                            List.of(18, 22),
                            Joint.LEFT_KNEE,
                            List.of(19, 23),
                            Joint.LEFT_ANKLE,
                            List.of(20, 24))
                    .forEach((joint, azure) -> names.put(
                            joint.on(side),
                            List.of(
                                    Words.capitalised(joint.id().substring(5)) + Words.capitalised(side.id()),
                                    "" + azure.get(side.ordinal()),
                                    side.id().charAt(0) + joint.id().substring(4))));
        }
        long start = System.nanoTime();
        for (int frame = 0; frame < walk.frames(); frame++) {
            TimeUnit.NANOSECONDS.sleep(start + (long) (1e9 * walk.timeS(frame)) - System.nanoTime());
            ByteBuffer bundle =
                    ByteBuffer.allocate(4096).put("#bundle\0".getBytes(UTF_8)).putLong(1);
            for (Joint joint : names.keySet()) {
                Vec3 at = walk.body().at(joint, frame);
                Vec3 seen = new Vec3(-at.y(), at.z() - 1, 14 - at.x());
                String name = names.get(joint).get(bridge.ordinal());
                switch (bridge) {
                    case KINECT_V2 ->
                        send(port, message("/bodies/7205759/joints/" + name, seen.x(), seen.y(), seen.z(), "Tracked"));
                    case OSCELETON ->
                        send(
                                port,
                                message(
                                        "/osceleton2/joint",
                                        name,
                                        0,
                                        1,
                                        1000 * seen.x(),
                                        -1000 * seen.y(),
                                        1000 * seen.z(),
                                        1.0,
                                        0.0));
                    case AZURE -> {
                        byte[] one = message(
                                "/bodies/0/joints/" + name, -1000 * seen.x(), -1000 * seen.y(), 1000 * seen.z());
                        bundle.putInt(one.length).put(one);
                    }
                }
            }
            if (bridge == Bridge.AZURE) {
                send(port, Arrays.copyOf(bundle.array(), bundle.position()));
            }
        }
    }

    /** A wearable behind a pseudo-terminal. Closing it pulls the cable. */
    public static final class Device implements Closeable {
        public final List<String> heard = new CopyOnWriteArrayList<>();
        private final Process socat;

        public Device(Path port) throws Exception {
            assumeTrue(Files.exists(Path.of("/usr/bin/socat")), "The serial tests need socat.");
            socat = new ProcessBuilder("socat", "-", "pty,raw,echo=0,link=" + port).start();
            Daemons.thread("device", () -> {
                        try (BufferedReader lines = socat.inputReader(UTF_8)) {
                            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                                heard.add(line);
                            }
                        } catch (IOException unplugged) {
                            heard.add("unplugged");
                        }
                    })
                    .start();
            await(() -> Files.exists(port));
        }

        public void say(List<String> lines, long pauseMs) throws Exception {
            for (String line : lines) {
                socat.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
                socat.getOutputStream().flush();
                Thread.sleep(pauseMs);
            }
        }

        @Override
        public void close() {
            socat.destroy();
            socat.onExit().join();
        }
    }
}
