package org.gaitscope.capture;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.gaitscope.capture.internal.decoding.Cropper;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.motion.Filming;
import org.gaitscope.motion.Recording;

/** Gives the frame of a video that is showing at any time. Use it from one thread. */
public final class Player implements Closeable {
    // These times were chosen by hand; they decide how quick seeking is, and no measure.
    /** Further ahead than this, seeking is quicker than decoding. */
    private static final double SEEK_BEYOND_S = 1.5;
    /** A seek may land late, so it aims early. */
    private static final double SEEK_EARLY_S = 0.4;
    /** Frames longer before the wanted one are not kept. */
    private static final double KEPT_BEFORE_S = 0.6;

    private static final double LAST_FRAME_SHOWS_S = 0.5;

    private static final double SAME_S = 1e-3;
    private static final int FRAMES_KEPT = 24;

    private final Path file;
    private final ReadOptions options;
    /** A run of consecutive frames, so that stepping back does not decode from the last key frame each time. */
    private final NavigableMap<Double, Still> kept = new TreeMap<>();

    private Decoder decoder;
    private Still.Maker maker;
    private boolean ended;

    public Player(Path file, ReadOptions options) throws IOException {
        this.file = file;
        this.options = options;
        decoder = Decoder.of(file);
        maker = new Still.Maker(new Cropper(decoder.picture, Videos.orientation(decoder, options)), Still.PLAYBACK_PX);
        advance(0);
    }

    /** Shows the picture turned as it was when the recording's skeleton was found in it. */
    public static ReadOptions optionsFor(Recording recording, ReadOptions options) {
        return Videos.turned(
                options, recording.filming().map(Filming::turnedDeg).orElse(0));
    }

    /** The last frame at or before a time on the file's clock; none outside the video. */
    public Optional<Still> at(double timeS) throws IOException {
        if (timeS < -SAME_S || kept.isEmpty()) {
            return Optional.empty();
        }
        if (timeS + SAME_S < kept.firstKey() || (!ended && timeS > decoder.timeS() + SEEK_BEYOND_S)) {
            jumpBefore(timeS);
        }
        while (!ended && decoder.timeS() <= timeS + SAME_S) {
            advance(timeS);
        }
        return Optional.ofNullable(kept.floorEntry(timeS + SAME_S))
                .map(Map.Entry::getValue)
                .filter(still -> !ended || timeS < still.timeS() + LAST_FRAME_SHOWS_S);
    }

    /** As {@link #at}, for playing forwards: the frames on the way are decoded but not made into pictures. */
    public Optional<Still> skipTo(double timeS) throws IOException {
        if (kept.isEmpty() || ended || timeS <= decoder.timeS() + SAME_S || timeS > decoder.timeS() + SEEK_BEYOND_S) {
            return at(timeS);
        }
        while (decoder.timeS() < timeS - SAME_S) {
            if (!decoder.next()) {
                jumpBefore(timeS);
                return at(timeS);
            }
        }
        kept.clear();
        Still still = maker.make(decoder.timeS());
        kept.put(still.timeS(), still);
        return Optional.of(still);
    }

    /** A seek may land late, or fail in a file that was never finished; from the start is always right. */
    private void jumpBefore(double timeS) throws IOException {
        kept.clear();
        try {
            decoder.seek(timeS - SEEK_EARLY_S);
            advance(timeS);
        } catch (IOException cannotSeek) {
            ended = true;
        }
        if (ended || decoder.timeS() > timeS + SAME_S) {
            kept.clear();
            Decoder fresh = Decoder.of(file);
            decoder.close();
            decoder = fresh;
            maker = new Still.Maker(
                    new Cropper(decoder.picture, Videos.orientation(decoder, options)), Still.PLAYBACK_PX);
            advance(timeS);
        }
    }

    private void advance(double wantedS) throws IOException {
        ended = !decoder.next();
        if (!ended) {
            if (decoder.timeS() < wantedS - KEPT_BEFORE_S) {
                kept.clear();
            }
            kept.put(decoder.timeS(), maker.make(decoder.timeS()));
            if (kept.size() > FRAMES_KEPT) {
                kept.pollFirstEntry();
            }
        }
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
