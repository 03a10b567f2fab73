package org.gaitscope.capture;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfoList;
import org.bytedeco.ffmpeg.global.avdevice;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;

/** The cameras of this machine, and how FFmpeg reaches a camera or a stream. */
public final class Cameras {
    /** Its name for people, and what {@link CameraFeed} takes. */
    public record Camera(String name, String address) {}

    private static final String WINDOWS_DRIVER = "dshow";
    private static final String MAC_DRIVER = "avfoundation";
    private static final String LINUX_DRIVER = "video4linux2";
    private static final String DRIVER = driverOf(System.getProperty("os.name"));
    private static final String STALLED_AFTER_US = "4000000";
    private static final Map<String, String> STREAM_OPTIONS = Map.ofEntries(
            Map.entry("protocol_whitelist", "rtsp,rtsps,rtp,http,https,tcp,udp,tls"),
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
            // That driver cannot list its devices.
            return List.of(new Camera("Built-in camera", "0"), new Camera("Second camera", "1"));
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
        return cameras;
    }

    static boolean isClip(String address) {
        return !isStream(address) && new File(address).isFile();
    }

    private static boolean isStream(String address) {
        return address.matches("(?i)(rtsps?|https?)://.+");
    }

    static Decoder open(String address) throws IOException {
        if (isClip(address)) {
            return Decoder.of(Path.of(address));
        }
        List<Camera> cameras = isStream(address) ? List.of() : list();
        try {
            if (isStream(address)) {
                return new Decoder(address, null, STREAM_OPTIONS);
            }
            String device = cameras.stream()
                    .filter(camera -> camera.name.equalsIgnoreCase(address))
                    .map(Camera::address)
                    .findFirst()
                    .orElse(DRIVER.equals(LINUX_DRIVER) && address.matches("\\d+") ? "/dev/video" + address : address);
            return device(DRIVER.equals(WINDOWS_DRIVER) ? "video=" + device : device);
        } catch (IOException e) {
            // An address may hold a password.
            throw new IOException(
                    address.replaceFirst("//[^/]*@", "//")
                            + ": no camera or stream answers there. Check the name, the cable, and that no other program is using it.",
                    e);
        }
    }

    private static Decoder device(String device) throws IOException {
        try {
            return new Decoder(
                    device, DRIVER, Map.of("framerate", "30", "video_size", "1280x720", "input_format", "mjpeg"));
        } catch (IOException refusesThatMode) {
            return new Decoder(device, DRIVER, Map.of());
        }
    }
}
