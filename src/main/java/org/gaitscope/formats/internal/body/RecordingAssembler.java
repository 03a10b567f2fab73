package org.gaitscope.formats.internal.body;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.UnknownNamesException;
import org.gaitscope.formats.internal.ExportMarks;
import org.gaitscope.formats.internal.Names;
import org.gaitscope.formats.internal.RawRecording;
import org.gaitscope.formats.internal.Timebase;
import org.gaitscope.formats.internal.poses.KeypointOrder;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Source;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.motion.Words;

/**
 * Makes a recording of what a parser found: maps names to joints, picks the walker, and settles time and space.
 *
 * <p>It assumes that someone shows a hip, knee and ankle of one leg, and refuses the file otherwise. Where the file
 * does not state its sensor, that is guessed from the points' names and depth, so a depth camera's export with renamed
 * joints passes for plain joint positions.
 *
 * <p>The thresholds have no published source: they were chosen by judgement.
 */
public final class RecordingAssembler {
    /** Stored times are rounded, so an event may fall this far outside the frames. */
    private static final double EVENT_SLACK_S = 1e-3;

    /** In a picture the pelvis is at least this far below the top edge, in leg lengths. */
    private static final double LEAST_PICTURE_PELVIS_Y_LEGS = 0.2;

    /** MediaPipe counts depth from the pelvis, which is thus within this of 0, in leg lengths. */
    private static final double MOST_PICTURE_PELVIS_Z_LEGS = 0.05;

    /** A depth that a program made up is at most half the width of the shoulders, in leg lengths. */
    private static final double MOST_INVENTED_DEPTH_LEGS = 0.5;

    /** The steps from frame to frame that show how far joints usually move. */
    private static final int STEPS_FOR_USUAL_JUMP = 200;

    private static final int LEAST_STEPS_FOR_USUAL_JUMP = 20;

    private static final double USUAL_JUMP_PERCENTILE = 85;

    /** Out of a pose, the joints jump by more than this in leg lengths, and by more than the next in usual jumps. */
    private static final double POSED_JUMP_LEGS = 0.04;

    private static final double POSED_JUMP_RATIO = 4;

    /** The blend out of a pose lasts while jumps exceed this, in usual jumps. */
    private static final double BLENDING_JUMP_RATIO = 1.2;

    private static final int MOST_POSED_FRAMES = 12;

    private record Person(Body body, Body lifted, Sensor sensor, boolean fromClusters, List<String> warnings) {}

    private final RawRecording raw;
    private final ReadOptions options;
    private final List<String> assumptions = new ArrayList<>();

    public RecordingAssembler(RawRecording raw, ReadOptions options) {
        this.raw = raw;
        this.options = options;
    }

    public Reading reading() throws InputException {
        if (options.mapping().isEmpty()) {
            KeypointOrder.check(raw, assumptions);
        }
        List<String> names = List.copyOf(raw.people.get(0).keySet());
        List<Person> people = people(names);
        WalkerChoice choice = WalkerChoice.among(
                raw.file, options, people.stream().map(Person::body).toList());
        if (people.size() > 1) {
            raw.warnings.add(choice.warning());
        }
        Person person = people.get(choice.index());
        raw.warnings.addAll(person.warnings);
        if (person.fromClusters) {
            raw.warnings.add(Recording.FROM_CLUSTERS);
        }
        double[] timesS = timesS();
        Body body = withoutPosedStart(standardised(person, assumptions));
        Double heightM = person.sensor == Sensor.CAMERA
                ? new PictureFrame(raw, options, assumptions).heightInPicture(person.body)
                : null;
        // Stored events are the walker's, not a bystander's.
        List<FootEvent> events = raw.events.stream()
                .filter(event -> choice.isLikeliest()
                        && event.timeS() > -EVENT_SLACK_S
                        && event.timeS() < timesS[timesS.length - 1] + EVENT_SLACK_S)
                .map(event -> event.at(Math.max(0, event.timeS())))
                .toList();
        Recording recording = new Recording(
                        new Source(
                                raw.format,
                                person.sensor,
                                raw.simulated,
                                person.fromClusters,
                                SourceStart.seconds(raw, timesS),
                                heightM,
                                raw.rateAssumed),
                        timesS,
                        body,
                        events,
                        raw.warnings)
                .withLifted(person.lifted);
        List<Map<Joint, Vec3>> poses = people.size() == 1
                ? List.of()
                : people.stream().map(this::portrait).toList();
        return new Reading(recording, options, List.copyOf(assumptions), poses, List.copyOf(raw.parts), names);
    }

    private double[] timesS() throws InputException {
        double[] timesS = Timebase.seconds(raw, options.rateHz(), assumptions);
        if (raw.frameStep > 1) {
            assumptions.add("The file holds one in " + raw.frameStep + " of the frames that were filmed at that rate.");
        }
        return Series.of(timesS.length, frame -> timesS[frame] * raw.frameStep);
    }

    private Body standardised(Person person, List<String> assumed) {
        return person.sensor == Sensor.CAMERA
                ? new PictureFrame(raw, options, assumed).standardisedImage(person.body)
                : new CoordinateFrame(raw, options, assumed).standardised(person.body, person.sensor);
    }

    private Map<Joint, Vec3> portrait(Person person) {
        int warned = raw.warnings.size();
        Body body = standardised(person, new ArrayList<>());
        raw.warnings.subList(warned, raw.warnings.size()).clear();
        return WalkerChoice.portrait(body, person.sensor == Sensor.CAMERA);
    }

    /** Everyone with a leg to measure, the one who walks most first. */
    private List<Person> people(List<String> names) throws InputException {
        List<Person> people = new ArrayList<>();
        List<String> lacking = List.of("hip", "knee", "ankle");
        for (Map<String, Track> points : raw.people) {
            Map<String, Track> placed = new LinkedHashMap<>(points);
            placed.keySet().removeIf(ExportMarks::isLifted);
            Body lifted = named(points, CsvWriter.LIFTED);
            for (Map<String, Track> subject : new Subjects(options.mapping(), raw.warnings).among(placed)) {
                MarkerSlips slips = new MarkerSlips(subject, options.mapping(), raw.frames);
                List<String> warnings = new ArrayList<>(slips.warnings());
                warnings.addAll(slips.landmarks().completePelvis());
                JointCentres centres = new JointCentres(slips.landmarks(), raw.frames);
                // Our own files hold joint centres already, even those that came from markers.
                Body body = raw.canonical && options.mapping().isEmpty() ? named(slips.points(), "") : centres.body();
                List<String> absent = Stream.of(Joint.LEFT_HIP, Joint.LEFT_KNEE, Joint.LEFT_ANKLE)
                        .filter(joint -> !body.has(joint) && !body.has(joint.mirrored()))
                        .map(joint -> joint.id().substring("left_".length()))
                        .toList();
                lacking = absent.size() < lacking.size() ? absent : lacking;
                if (body.legLength() > 0) {
                    people.add(person(body, lifted, centres, names, warnings));
                }
            }
        }
        if (people.isEmpty()) {
            throw noBody(names, lacking);
        }
        return WalkerChoice.ranked(people, Person::body);
    }

    /** The points that bear a joint's id after a prefix. */
    private Body named(Map<String, Track> points, String prefix) {
        Map<Joint, Track> tracks = new EnumMap<>(Joint.class);
        Map<String, Joint> joints = Stream.of(Joint.values())
                .collect(Collectors.toMap(joint -> Names.key(prefix + joint.id()), joint -> joint));
        points.forEach((name, track) ->
                Optional.ofNullable(joints.get(Names.key(name))).ifPresent(joint -> tracks.put(joint, track)));
        return new Body(raw.frames, tracks).withMidline();
    }

    private InputException noBody(List<String> names, List<String> lacking) {
        Map<String, Track> seenOnce = new HashMap<>();
        names.forEach(name -> seenOnce.put(name, Track.of(1, frame -> Vec3.X)));
        Landmarks named = new Landmarks(seenOnce, options.mapping());
        boolean namesAreKnown = lacking.stream().allMatch(named::places);
        List<String> empty = names.stream()
                .filter(name -> named.uses(seenOnce.get(name))
                        && raw.people.stream()
                                .map(points -> points.get(name))
                                .allMatch(track -> track == null || track.isEmpty()))
                .toList();
        return namesAreKnown
                ? new InputException(
                        raw.file,
                        "holds no body that can be measured: no frame shows a hip, knee and ankle of one leg."
                                + (empty.isEmpty() ? "" : " These points are empty: " + String.join(", ", empty) + "."))
                : new UnknownNamesException(raw.file, names, lacking);
    }

    private Person person(Body body, Body lifted, JointCentres centres, List<String> names, List<String> warnings) {
        Set<String> keys = names.stream().map(Names::key).collect(Collectors.toSet());
        // MediaPipe's image landmarks carry a depth that is not to scale; its world landmarks are centred on the hips.
        boolean mediaPipeImage =
                (keys.contains("leftfootindex") || keys.contains("lfootindex") || keys.contains("leftear"))
                        && CoordinateFrame.upAxis(body) == ReadOptions.UpAxis.MINUS_Y
                        && isPictureWithDepth(body);
        boolean picture = mediaPipeImage || hasNoDepth(body);
        return new Person(
                picture ? body.map(Vec3::horizontal) : body,
                lifted,
                sensor(picture, centres, keys),
                raw.fromClusters || centres.usesClusters(),
                warnings);
    }

    private Sensor sensor(boolean picture, JointCentres centres, Set<String> keys) {
        if (raw.sensor != null) {
            return raw.sensor;
        }
        if (picture) {
            return Sensor.CAMERA;
        }
        if (centres.fromSurface()) {
            return Sensor.MARKERS;
        }
        boolean kinectNames = keys.stream().anyMatch(key -> key.matches("spine(base|navel|mid)|shouldercenter"));
        return kinectNames ? Sensor.DEPTH : Sensor.JOINTS;
    }

    /** Some tools save a picture's points with a z that is always 0. Sports2D gives each point a fixed one of its own making. */
    private static boolean hasNoDepth(Body body) {
        List<double[]> depths = body.joints().stream()
                .map(joint -> Series.sample(
                        body.frames(), frame -> Math.abs(body.at(joint, frame).z())))
                .toList();
        double deepest = depths.stream()
                .flatMapToDouble(DoubleStream::of)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        boolean moves = Series.range(Series.sample(
                        body.frames(), frame -> body.at(Joint.PELVIS, frame).x()))
                > 0;
        return depths.stream().noneMatch(depth -> Series.range(depth) > 0)
                && (deepest == 0 || (moves && deepest < MOST_INVENTED_DEPTH_LEGS * body.legLength()));
    }

    private static boolean isPictureWithDepth(Body body) {
        Vec3 pelvis = Series.median(body.frames(), body.track(Joint.PELVIS)::at);
        return pelvis.y()
                        > LEAST_PICTURE_PELVIS_Y_LEGS
                                * body.map(Vec3::horizontal).legLength()
                && Math.abs(pelvis.z()) < MOST_PICTURE_PELVIS_Z_LEGS * body.legLength();
    }

    /** Animation tools put a T-pose before the motion, and some blend out of it over a few frames. */
    private Body withoutPosedStart(Body body) {
        double[] jumps = Series.of(
                Math.min(body.frames() - 1, STEPS_FOR_USUAL_JUMP),
                frame -> Series.mean(body.joints().stream()
                        .mapToDouble(joint -> body.at(joint, frame).distance(body.at(joint, frame + 1)))
                        .toArray()));
        double usual = Series.percentile(jumps, USUAL_JUMP_PERCENTILE);
        if (jumps.length < LEAST_STEPS_FOR_USUAL_JUMP
                || !(jumps[0] > Math.max(POSED_JUMP_LEGS * body.legLength(), POSED_JUMP_RATIO * usual))) {
            return body;
        }
        long posed = Arrays.stream(jumps)
                .limit(MOST_POSED_FRAMES)
                .takeWhile(jump -> jump > BLENDING_JUMP_RATIO * usual)
                .count();
        assumptions.add("The walk begins after " + Words.count(posed, "frame")
                + " of a pose that does not belong to it; that is left out.");
        return body.mapTracks(
                body.frames(),
                (joint, track) -> Track.of(body.frames(), frame -> frame < posed ? Vec3.MISSING : track.at(frame)));
    }
}
