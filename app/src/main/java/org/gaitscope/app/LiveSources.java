package org.gaitscope.app;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.gaitscope.capture.CameraFeed;
import org.gaitscope.capture.Feed;
import org.gaitscope.capture.FolderFeed;
import org.gaitscope.capture.OscFeed;
import org.gaitscope.capture.SerialFeed;
import org.gaitscope.formats.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * The live sources that a user chose, in the window or on the command line. A null leaves one out.
 *
 * @param oscHost where to listen for the Kinect bridge
 * @param openPoseHz the frame rate of the files in the OpenPose folder
 * @param trusted a PEM file of the clinic's own certificates, for the camera
 */
public record LiveSources(
        InetAddress oscHost,
        @Nullable Integer oscPort,
        @Nullable Path openPose,
        @Nullable Double openPoseHz,
        @Nullable String camera,
        @Nullable Path trusted,
        @Nullable String serial) {
    /** Names the trusted certificates, unless the user gives others. */
    public static final String TRUST_VARIABLE = "GAITSCOPE_CAMERA_TRUST";

    public boolean isEmpty() {
        return oscPort == null && openPose == null && camera == null && serial == null;
    }

    /** A recording has room for one of them. */
    public boolean hasTwoSkeletons() {
        return oscPort != null && openPose != null;
    }

    /**
     * The feeds, not yet opened, under their names for people.
     *
     * @param cues answers the wearable's samples; null for no feedback
     * @throws IllegalArgumentException if the port or the rate is impossible
     */
    public Map<String, Feed> feeds(SerialFeed.@Nullable Listener cues) {
        Map<String, Feed> feeds = new LinkedHashMap<>();
        if (oscPort != null) {
            feeds.put("Kinect", new OscFeed(oscHost, oscPort));
        }
        if (openPose != null) {
            feeds.put(
                    "OpenPose",
                    new FolderFeed(
                            openPose, ReadOptions.AUTOMATIC.withRate(openPoseHz).rateHz()));
        }
        if (serial != null) {
            feeds.put("Wearable", new SerialFeed(serial, cues == null ? sink -> Optional.empty() : cues));
        }
        if (camera != null) {
            feeds.put("Camera", new CameraFeed(camera, ReadOptions.AUTOMATIC, trusted));
        }
        return feeds;
    }
}
