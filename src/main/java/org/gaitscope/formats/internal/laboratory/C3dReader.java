package org.gaitscope.formats.internal.laboratory;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.InputFile;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.SkeletonReader;
import org.gaitscope.formats.internal.Units;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;

/**
 * Takes the markers and foot events from a C3D file, leaving a model's outputs behind.
 *
 * <p>Events are known by their English labels; one that names no side is passed over. Analog data is not read.
 */
public final class C3dReader implements SkeletonReader {
    /**
     * Where the header keeps events, from the C3D manual (c3d.org). The key says that they have four-letter labels.
     */
    private static final int EVENT_KEY_WORD = 150;

    private static final int EVENT_KEY = 12345;

    private static final int EVENT_COUNT_WORD = 151;

    private static final int EVENT_TIMES_BYTE = 304;

    private static final int EVENT_LABELS_BYTE = 396;

    private static final int MOST_HEADER_EVENTS = 18;

    private static final Pattern OUTPUT = Pattern.compile("(?i).*(angles?|power|force|moment|grf).{0,2}");
    private static final Pattern STRIKE =
            Pattern.compile("(foot|heel)?(strike|contact)|initialcontact|hs|fs|ic|touchdown");
    private static final Pattern OFF = Pattern.compile("(foot|toe)off|to|fo|liftoff");
    private static final Pattern PLATE_STRIKE = Pattern.compile("on");
    private static final Pattern PLATE_OFF = Pattern.compile("off");

    /** Like events nearer than this are one event stored twice: far less than any stride. */
    private static final double SAME_EVENT_S = 0.1;

    @Override
    public boolean recognises(InputFile file) {
        return C3dFile.recognises(file.startBytes());
    }

    @Override
    public RawRecording parse(InputFile file) throws IOException {
        return read(file.path());
    }

    private static RawRecording read(Path file) throws IOException {
        C3dFile c3d = new C3dFile(file);
        RawRecording raw = c3d.raw;
        Set<String> outputs = new HashSet<>();
        Stream.of("ANGLES", "FORCES", "MOMENTS", "POWERS", "SCALARS")
                .forEach(kind -> outputs.addAll(c3d.parameters.texts("POINT:" + kind)));
        Map<String, Track> points = raw.people.get(0);
        points.keySet()
                .removeIf(name -> outputs.contains(name) || OUTPUT.matcher(name).matches());
        if (points.isEmpty()) {
            throw new InputException(
                    file,
                    "holds no body: this C3D file has only a model's outputs (angles, forces), no marker positions.");
        }
        raw.rateHz = c3d.rateHz;
        raw.startS = (c3d.firstFrame - 1) / c3d.rateHz;
        raw.unit = Units.lengthNamed(String.join("", c3d.parameters.texts("POINT:UNITS")));
        if (raw.frames < c3d.declaredFrames) {
            raw.warnings.add(
                    "The file is cut short: " + raw.frames + " of " + c3d.declaredFrames + " frames were read.");
        }
        addEvents(c3d, raw);
        raw.takeMarks(point -> point.times(1e-3));
        return raw;
    }

    private static void addEvents(C3dFile c3d, RawRecording raw) {
        List<String> labels = c3d.parameters.texts("EVENT:LABELS");
        List<String> contexts = c3d.parameters.texts("EVENT:CONTEXTS");
        double[] times = c3d.parameters.numbers("EVENT:TIMES");
        List<Map.Entry<String, Double>> named = new ArrayList<>();
        for (int i = 0; i < times.length / 2; i++) {
            String context = i < contexts.size() ? Names.key(contexts.get(i)) : "";
            String label = i < labels.size() ? Names.key(labels.get(i)) : "";
            double timeS = 60 * times[2 * i] + times[2 * i + 1];
            Stream.of(label, context + label, context).forEach(name -> named.add(Map.entry(name, timeS)));
        }
        // Older files keep their events in the header.
        for (int i = 0;
                c3d.word(EVENT_KEY_WORD) == EVENT_KEY && i < Math.min(MOST_HEADER_EVENTS, c3d.word(EVENT_COUNT_WORD));
                i++) {
            named.add(Map.entry(
                    Names.key(StandardCharsets.ISO_8859_1
                            .decode(c3d.header.slice(EVENT_LABELS_BYTE + 4 * i, 4))
                            .toString()),
                    c3d.parameters.real(c3d.header, EVENT_TIMES_BYTE + 4 * i)));
        }
        double startS = (c3d.firstFrame - 1) / c3d.rateHz;
        BiConsumer<Pattern, FootEvent.Type> collect = (pattern, type) ->
                named.forEach(entry -> side(entry.getKey(), pattern).ifPresent(side -> {
                    FootEvent event = new FootEvent(type, side, entry.getValue() - startS);
                    if (raw.events.stream()
                            .noneMatch(other ->
                                    other.is(type, side) && Math.abs(other.timeS() - event.timeS()) < SAME_EVENT_S)) {
                        raw.events.add(event);
                    }
                }));
        collect.accept(STRIKE, FootEvent.Type.FOOT_STRIKE);
        collect.accept(OFF, FootEvent.Type.FOOT_OFF);
        // Force-plate contacts (LON, ROFF) repeat the gait events where both exist.
        if (raw.events.isEmpty()) {
            collect.accept(PLATE_STRIKE, FootEvent.Type.FOOT_STRIKE);
            collect.accept(PLATE_OFF, FootEvent.Type.FOOT_OFF);
        }
    }

    /** The side whose name or initial stands before or after the event's, as in "lhs" or "footoffright". */
    private static Optional<Side> side(String name, Pattern event) {
        String bare = name.replaceAll("\\d", "");
        return Stream.of(Side.values())
                .filter(side -> isSided(bare, side.id(), event)
                        || isSided(bare, side.id().substring(0, 1), event))
                .findFirst();
    }

    private static boolean isSided(String name, String side, Pattern event) {
        boolean before = name.startsWith(side)
                && event.matcher(name.substring(side.length())).matches();
        boolean after = name.endsWith(side)
                && event.matcher(name.substring(0, name.length() - side.length()))
                        .matches();
        return before || after;
    }
}
