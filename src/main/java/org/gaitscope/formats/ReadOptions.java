package org.gaitscope.formats;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.gaitscope.motion.Side;
import org.jspecify.annotations.Nullable;

/**
 * The user's corrections to what a reader would assume. Null leaves the choice to the reader.
 *
 * @param rateHz for a file without times
 * @param person counted from 1, the likeliest walker first
 * @param part which recording, in a folder or zip that holds several
 * @param mirror the file's axes are left-handed, or its picture is a mirror image
 * @param side the leg that wore a wearable whose file does not say
 * @param mapping the file's own point names, each to a joint's id such as {@code left_knee}
 */
public record ReadOptions(
        @Nullable Double rateHz,
        @Nullable LengthUnit unit,
        @Nullable UpAxis up,
        @Nullable Double tiltDeg,
        @Nullable Integer person,
        @Nullable String part,
        boolean mirror,
        Map<String, String> mapping,
        Footage footage,
        @Nullable Side side) {
    public static final ReadOptions AUTOMATIC =
            new ReadOptions(null, null, null, null, null, null, false, Map.of(), Footage.AS_IT_IS, null);

    /** A file's unit of length. */
    public enum LengthUnit {
        M,
        CM,
        MM,
        INCH
    }

    /** The file's axis that points at the ceiling. */
    public enum UpAxis {
        X,
        Y,
        Z,
        MINUS_X,
        MINUS_Y,
        MINUS_Z
    }

    public ReadOptions {
        if (rateHz != null && !(rateHz >= 1 && rateHz <= 10_000)) {
            throw new IllegalArgumentException("The frame rate must be between 1 and 10,000 Hz.");
        }
        if (tiltDeg != null && !(Math.abs(tiltDeg) <= 60)) {
            throw new IllegalArgumentException("The tilt must be between -60 and 60 degrees.");
        }
        requireNonNull(footage);
        mapping = Collections.unmodifiableMap(new TreeMap<>(mapping));
    }

    public ReadOptions withMapping(Map<String, String> changed) {
        return new ReadOptions(rateHz, unit, up, tiltDeg, person, part, mirror, changed, footage, side);
    }

    public ReadOptions withFootage(Footage changed) {
        return new ReadOptions(rateHz, unit, up, tiltDeg, person, part, mirror, mapping, changed, side);
    }

    public ReadOptions withRate(@Nullable Double changed) {
        return new ReadOptions(changed, unit, up, tiltDeg, person, part, mirror, mapping, footage, side);
    }

    public ReadOptions withPerson(int changed) {
        return new ReadOptions(rateHz, unit, up, tiltDeg, changed, part, mirror, mapping, footage, side);
    }

    public ReadOptions withPart(@Nullable String changed) {
        return new ReadOptions(rateHz, unit, up, tiltDeg, person, changed, mirror, mapping, footage, side);
    }
}
