package org.gaitscope.capture;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfoList;
import org.bytedeco.ffmpeg.global.avdevice;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.gaitscope.capture.internal.live.CameraTrust;
import org.gaitscope.capture.internal.live.Relay;
import org.jspecify.annotations.Nullable;

/** The cameras of this machine, and how FFmpeg reaches a camera or a stream. */
public final class Cameras {
    /** Its name for people, and what {@link CameraFeed} takes. */
    public record Camera(String name, String address) {}

    static final String WINDOWS_DRIVER = "dshow";
    static final String MAC_DRIVER = "avfoundation";
    static final String LINUX_DRIVER = "video4linux2";
    private static final String DRIVER = driverOf(System.getProperty("os.name"));
    /** Two seconds of uncompressed 720p. The driver's own 3 MB hold less than two frames. */
    private static final String WINDOWS_BUFFER_BYTES = "128000000";

    private static final String STALLED_AFTER_US = "4000000";
    private static final Map<String, String> STREAM_OPTIONS = Map.ofEntries(
            // Without TLS, so whatever escapes the relay fails, and is not taken unchecked.
            Map.entry("protocol_whitelist", "rtsp,rtp,http,tcp,udp"),
            // What is meant for the relay is not encrypted yet, and must not go to a proxy that the environment names.
            Map.entry("http_proxy", "none"),
            Map.entry("http_persistent", "0"),
            Map.entry("rtsp_transport", "tcp"),
            Map.entry("timeout", STALLED_AFTER_US),
            Map.entry("rw_timeout", STALLED_AFTER_US),
            Map.entry("analyzeduration", "300000"),
            Map.entry("fpsprobesize", "3"));

    private Cameras() {}

    private static String driverOf(String system) {
        if (system.startsWith("Windows")) {
            return WINDOWS_DRIVER;
        }
        return system.startsWith("Mac") ? MAC_DRIVER : LINUX_DRIVER;
    }

    public static List<Camera> list() throws IOException {
        if (DRIVER.equals(MAC_DRIVER)) {
            // That driver cannot list its devices, and numbers the screens after the cameras. It takes any other camera
            // by name.
            return List.of(new Camera("Default camera", "default"));
        }
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        try {
            avdevice.avdevice_register_all();
        } catch (LinkageError e) {
            throw new IOException(
                    "Cameras need system libraries that are missing; on Debian or Ubuntu, install libpulse0, libasound2 and libxcb-shm0. Streams and video files work without them.",
                    e);
        }
        AVDeviceInfoList devices = new AVDeviceInfoList((Pointer) null);
        if (avdevice.avdevice_list_input_sources(avformat.av_find_input_format(DRIVER), (String) null, null, devices)
                <= 0) {
            return List.of();
        }
        List<Camera> cameras = IntStream.range(0, devices.nb_devices())
                .mapToObj(devices::devices)
                .filter(device ->
                        device.nb_media_types() == 0 || device.media_types().get() == avutil.AVMEDIA_TYPE_VIDEO)
                .map(device -> new Camera(
                        device.device_description().getString(StandardCharsets.UTF_8),
                        device.device_name().getString(StandardCharsets.UTF_8)))
                .toList();
        avdevice.avdevice_free_list_devices(devices);
        return distinct(DRIVER.equals(LINUX_DRIVER) ? firstNodes(cameras, Path.of("/sys/class/video4linux")) : cameras);
    }

    /** Linux gives a webcam a node for its pictures and then one for their metadata, under one name, and lists them in any order. */
    static List<Camera> firstNodes(List<Camera> nodes, Path descriptions) {
        Map<String, Camera> first = new LinkedHashMap<>();
        nodes.stream()
                .sorted(Comparator.comparingInt((Camera node) -> node.address.length())
                        .thenComparing(Camera::address))
                .forEach(node -> first.putIfAbsent(node.name + hardware(node, descriptions), node));
        return List.copyOf(first.values());
    }

    private static String hardware(Camera node, Path descriptions) {
        try {
            return descriptions
                    .resolve(new File(node.address).getName())
                    .resolve("device")
                    .toRealPath()
                    .toString();
        } catch (IOException undescribed) {
            return node.address;
        }
    }

    /** Cameras are chosen by name, so a second of the same make gets a number. */
    static List<Camera> distinct(List<Camera> cameras) {
        Map<String, Integer> seen = new HashMap<>();
        List<Camera> named = new ArrayList<>();
        for (Camera camera : cameras) {
            int count = seen.merge(camera.name, 1, Integer::sum);
            named.add(count == 1 ? camera : new Camera(camera.name + " (" + count + ")", camera.address));
        }
        return List.copyOf(named);
    }

    static boolean isClip(String address) {
        return !isStream(address) && new File(address).isFile();
    }

    private static boolean isStream(String address) {
        return address.matches("(?i)(rtsps?|https?)://.+");
    }

    /** A stream may show one of the trusted certificates, or one that they or Java's authorities signed. */
    static Decoder open(String address, @Nullable Path trusted) throws IOException {
        if (isClip(address)) {
            return Decoder.of(Path.of(address));
        }
        if (isStream(address)) {
            return stream(address, new Relay(new CameraTrust(trusted)));
        }
        List<Camera> cameras = list();
        try {
            return device(deviceOf(address, cameras, DRIVER));
        } catch (IOException e) {
            throw unanswered(address, e);
        }
    }

    private static Decoder stream(String address, Relay relay) throws IOException {
        try {
            return new Decoder(relay.local(address), null, STREAM_OPTIONS, relay);
        } catch (IOException e) {
            relay.close();
            throw relay.refusal().isPresent() ? relay.refusal().get() : unanswered(address, e);
        }
    }

    private static IOException unanswered(String address, IOException cause) {
        // An address may hold a password.
        return new IOException(
                address.replaceFirst("//[^/]*@", "//")
                        + ": no camera or stream answers there. Check the name, the cable, and that no other program is using it.",
                cause);
    }

    /** What the driver calls the camera with this name or number. */
    static String deviceOf(String given, List<Camera> cameras, String driver) {
        String device = cameras.stream()
                .filter(camera -> camera.name.equalsIgnoreCase(given))
                .map(Camera::address)
                .findFirst()
                .orElse(given);
        boolean numbered = device.matches("\\d{1,3}");
        if (driver.equals(WINDOWS_DRIVER)) {
            boolean listed = numbered && Integer.parseInt(device) < cameras.size();
            return "video=" + (listed ? cameras.get(Integer.parseInt(device)).address : device);
        }
        return numbered && driver.equals(LINUX_DRIVER) ? "/dev/video" + device : device;
    }

    /** The modes to ask a camera for, the best first. Asked for no rate, the Mac's driver wants 29.97 Hz, which a 30 Hz camera refuses. */
    static List<Map<String, String>> modes(String driver) {
        return Stream.of(
                        Map.of("framerate", "30", "video_size", "1280x720", "input_format", "mjpeg"),
                        Map.of("framerate", "30"),
                        Map.<String, String>of())
                .map(mode -> {
                    Map<String, String> options = new HashMap<>(mode);
                    if (driver.equals(WINDOWS_DRIVER)) {
                        options.put("rtbufsize", WINDOWS_BUFFER_BYTES);
                    }
                    return options;
                })
                .toList();
    }

    private static Decoder device(String device) throws IOException {
        IOException refused = new IOException("The camera refuses every mode");
        for (Map<String, String> mode : modes(DRIVER)) {
            try {
                return new Decoder(device, DRIVER, mode, null);
            } catch (IOException e) {
                refused.addSuppressed(e);
            }
        }
        throw refused;
    }
}
