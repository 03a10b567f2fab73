package org.gaitscope.capture.internal.decoding;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.motion.Lens;

/** What a video file says of its camera's lens. */
public final class Lenses {
    public static final String FOCAL_KEY = "com.apple.quicktime.camera.focal_length.35mm_equivalent";
    /** The longer side of a frame of 35 mm film. */
    private static final double FILM_WIDTH_MM = 36;

    // Outside these, from a phone's widest lens to a long zoom, the value is taken for damage.
    private static final double SHORTEST_MM = 10;
    private static final double LONGEST_MM = 600;

    private Lenses() {}

    public static Lens of(Path file, Decoder decoder, Orientation orientation) throws IOException {
        int width = orientation.width(decoder.picture);
        int height = orientation.height(decoder.picture);
        double focalMm = QuickTimeKeys.trackNumber(file, FOCAL_KEY)
                .orElse(QuickTimeKeys.parsed(decoder.tag(FOCAL_KEY)).orElse(Double.NaN));
        boolean credible = focalMm >= SHORTEST_MM && focalMm <= LONGEST_MM;
        return new Lens(width, height, credible ? focalMm / FILM_WIDTH_MM * Math.max(width, height) : Double.NaN);
    }
}
