package org.gaitscope.formats.internal.sensors;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gaitscope.motion.Side;
import org.jspecify.annotations.Nullable;

/** Tells a wearable's channel from the many ways its column may be named. */
public final class SensorNames {
    /** What a column's or a file's name says; a place is empty where it says none. */
    record Channel(@Nullable Side side, String place, String quantity, String unit) {
        boolean isInertial() {
            return quantity.matches("(accel|gyro)_.");
        }
    }

    private static final Pattern UNIT =
            Pattern.compile("(?i)[\\s_]*[(\\[]([^)\\]]*)[)\\]]\\s*$|[\\s_](g|dps|rads|ms2)$");
    private static final Pattern INERTIAL = Pattern.compile(
            "(?:^| )(a|acc|accel|acceleration|accelerometer|g|gyr|gyro|gyroscope|angular velocity) ?(?:[a-z]+ )*?([xyz])(?: |$)");
    private static final Pattern TRIAL_FILE = Pattern.compile(
            "(?i)(.+?)[ _-](lf|rf|lb|lumbar|lower[ _-]?back|(left|right)[ _-]?(foot|shank))\\.(txt|csv|tsv)");

    private SensorNames() {}

    static Optional<Channel> of(String column) {
        if (column.length() > 100) {
            return Optional.empty();
        }
        Matcher stated = UNIT.matcher(column);
        String unit = stated.find() ? stated.group().toLowerCase(Locale.ROOT).replaceAll("[^a-z°]", "") : "";
        String words = words(stated.replaceFirst(""));
        Matcher inertial = INERTIAL.matcher(words);
        if (inertial.find() && !words.contains("free")) {
            return Optional.of(new Channel(
                    side(words),
                    place(words),
                    (inertial.group(1).startsWith("a") && !inertial.group(1).startsWith("an") ? "accel_" : "gyro_")
                            + inertial.group(2),
                    unit));
        }
        // In "fsr_front_left" the last word is a place on the sole, so only a leading side names the leg.
        Side side = side(words.split(" ")[0]);
        String rest = side == null ? words : words.replaceFirst("^\\S+ ?", "");
        String quantity = rest.matches(".*\\b(fsr|pressure)\\d*\\b.*")
                ? ("fsr " + rest.replaceFirst("(foot )?(fsr|pressure)", ""))
                        .strip()
                        .replaceAll(" +", "_")
                : rest.matches("(foot )?(ir|infrared|(ir |infrared )?distance)")
                        ? "ir_distance"
                        : rest.matches("(foot )?prox(imity)?") ? "proximity" : "";
        return quantity.isEmpty() ? Optional.empty() : Optional.of(new Channel(side, "", quantity, unit));
    }

    static Channel ofFile(Path file) {
        String words = words(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
        return new Channel(side(words), place(words), "", "");
    }

    /** The name that the files of one trial's sensors share; empty for a file that names no sensor. */
    public static String trialOf(Path file) {
        Matcher match = TRIAL_FILE.matcher(String.valueOf(file.getFileName()));
        return match.matches() && !match.group(1).startsWith(".") ? match.group(1) : "";
    }

    private static String words(String name) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", " ")
                .strip();
    }

    private static @Nullable Side side(String words) {
        return words.matches(".*\\b(left|l|lf)\\b.*")
                ? Side.LEFT
                : words.matches(".*\\b(right|r|rf)\\b.*") ? Side.RIGHT : null;
    }

    private static String place(String words) {
        return words.matches(".*\\b(foot|lf|rf)\\b.*")
                ? "foot"
                : words.matches(".*\\b(shank|shin|ankle)\\b.*")
                        ? "shank"
                        : words.matches(".*\\b(lumbar|lb|back|waist|sacrum)\\b.*") ? "lumbar" : "";
    }
}
