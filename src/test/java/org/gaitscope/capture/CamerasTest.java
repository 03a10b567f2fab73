package org.gaitscope.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gaitscope.capture.Cameras.Camera;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CamerasTest {
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs a privilege")
    void twoWebcamsOfOneMakeAreListedOnceEachWithoutTheirMetadata(@TempDir Path temp) throws IOException {
        List<Camera> nodes = new ArrayList<>();
        for (int node : List.of(12, 11, 10, 9)) {
            Files.createSymbolicLink(
                    Files.createDirectory(temp.resolve("video" + node)).resolve("device"),
                    Files.createDirectories(temp.resolve(node < 11 ? "usb1" : "usb2")));
            nodes.add(new Camera("Webcam", "/dev/video" + node));
        }
        assertThat(Cameras.distinct(Cameras.firstNodes(nodes, temp)))
                .containsExactly(new Camera("Webcam", "/dev/video9"), new Camera("Webcam (2)", "/dev/video11"));
    }

    @Test
    void aNumberMeansACameraOnEverySystem() {
        List<Camera> cameras = List.of(new Camera("Webcam", "@device_pnp"));
        assertThat(Cameras.deviceOf("0", cameras, Cameras.WINDOWS_DRIVER)).isEqualTo("video=@device_pnp");
        assertThat(Cameras.deviceOf("webcam", cameras, Cameras.WINDOWS_DRIVER)).isEqualTo("video=@device_pnp");
        assertThat(Cameras.deviceOf("2", cameras, Cameras.LINUX_DRIVER)).isEqualTo("/dev/video2");
        assertThat(Cameras.deviceOf("1", cameras, Cameras.MAC_DRIVER)).isEqualTo("1");
    }

    @Test
    void aMacIsAskedFor30HzAtAnySizeAndWindowsAlwaysForALargeBuffer() {
        assertThat(Cameras.modes(Cameras.MAC_DRIVER)).contains(Map.of("framerate", "30"));
        assertThat(Cameras.modes(Cameras.WINDOWS_DRIVER)).allMatch(mode -> mode.containsKey("rtbufsize"));
    }
}
