package org.gaitscope.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gaitscope.gait.Episode;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.lab.SharedData;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Source;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stick figure with planted feet goes from pose to pose. A pose is the forward lean of shank, thigh and trunk in degrees. */
class FallsTest {
    private static final double RATE_HZ = 30;
    private static final Vec3 STAND = new Vec3(0, 0, 0);
    private static final Vec3 PRONE = new Vec3(85, 85, 88);
    private static final Vec3 SUPINE = new Vec3(-85, -85, -88);
    private static final Vec3 SIT = new Vec3(5, -85, 5);
    private static final Vec3 KNEEL = new Vec3(88, 0, 5);
    private static final Vec3 BEND = new Vec3(0, -20, 95);
    private static final Vec3 CROUCH = new Vec3(45, -100, 60);

    private record Key(double timeS, Vec3 pose) {}

    private static Recording acted(Key... keys) {
        int frames = (int) (keys[keys.length - 1].timeS() * RATE_HZ);
        Map<Joint, Track> tracks = new EnumMap<>(Joint.class);
        List<Joint> chain = List.of(Joint.LEFT_ANKLE, Joint.LEFT_KNEE, Joint.LEFT_HIP, Joint.LEFT_SHOULDER);
        for (Side side : Side.values()) {
            for (Joint joint : chain) {
                tracks.put(
                        joint.on(side),
                        Track.of(
                                frames,
                                frame -> place(pose(keys, frame / RATE_HZ), chain.indexOf(joint), side, frame)));
            }
        }
        return new Recording(
                new Source("csv", Sensor.JOINTS, true),
                Series.of(frames, frame -> frame / RATE_HZ),
                new Body(frames, tracks).withMidline(),
                List.of(),
                List.of());
    }

    private static Vec3 pose(Key[] keys, double timeS) {
        Key last = new Key(0, STAND);
        for (Key key : keys) {
            if (timeS < key.timeS()) {
                return last.pose().towards(key.pose(), (timeS - last.timeS()) / (key.timeS() - last.timeS()));
            }
            last = key;
        }
        return last.pose();
    }

    /** With a millimetre of tremor, since values that repeat exactly are a tracker's fault. */
    private static Vec3 place(Vec3 pose, int bones, Side side, int frame) {
        double[] leansDeg = {pose.x(), pose.y(), pose.z()};
        double[] lengthsM = {0.41, 0.41, 0.5};
        Vec3 point = new Vec3(
                2 + 0.001 * Math.sin(frame + bones), side == Side.LEFT ? 0.1 : -0.1, 0.08 + 0.001 * Math.cos(frame));
        for (int bone = 0; bone < bones; bone++) {
            point = point.plus(Vec3.UP.rotated(Vec3.Y, Math.toRadians(leansDeg[bone])), lengthsM[bone]);
        }
        return point;
    }

    private static Recording reaching(Vec3 pose, double inS) {
        return acted(new Key(2, STAND), new Key(2 + inS, pose), new Key(7, pose));
    }

    private static List<Change> falls(Recording recording) {
        return Falls.starter().in(new PelvisMotion(Gait.of(recording), null), false);
    }

    private static List<Change.Kind> kinds(Recording recording) {
        return falls(recording).stream().map(Change::kind).toList();
    }

    private static Episode.Kind lastPosture(Recording recording) {
        List<Episode> activities = Gait.of(recording).activities();
        return activities.get(activities.size() - 1).kind();
    }

    @Test
    void topplingIsOneFallAndShowsAsSoonAsTheBodyIsDown() {
        assertThat(kinds(reaching(PRONE, 0.8))).containsExactly(Change.Kind.FALL);
        assertThat(kinds(reaching(SUPINE, 0.8))).containsExactly(Change.Kind.FALL);
        assertThat(kinds(reaching(PRONE, 0.8).trimmedTo(new Interval(0, 3)))).containsExactly(Change.Kind.FALL);
    }

    @Test
    void aFallIsFoundWhenItsImpactIsUnseen() {
        Recording fall = reaching(PRONE, 0.8);
        Body hidden = fall.body()
                .mapTracks(
                        fall.frames(),
                        (joint, track) -> Track.of(
                                fall.frames(), frame -> frame > 77 && frame < 110 ? Vec3.MISSING : track.at(frame)));
        assertThat(kinds(fall.withBody(hidden))).containsExactly(Change.Kind.FALL);
    }

    @Test
    void aSkeletonThatJumpsToTheFloorIsOnlyAPossibleFall() {
        assertThat(kinds(reaching(PRONE, 0.01))).containsExactly(Change.Kind.POSSIBLE_FALL);
    }

    @Test
    void aCollapseOverTheFeetIsAFall() {
        assertThat(kinds(reaching(new Vec3(80, -80, 85), 0.7))).containsExactly(Change.Kind.FALL);
    }

    @Test
    void aRecordingThatEndsWithTheBodyTopplingIsANotice() {
        Review review = Reviewer.starter().review(SharedData.read("daily-life/S29A10T02.csv"), GaitOptions.NONE);
        assertThat(review.state()).isEqualTo(Review.Level.NOTICE);
        assertThat(review.statements().get(0).text()).startsWith("Possible fall");
        assertThat(review.statements().get(0).reasons().get(0).text()).contains("tracking ends there");
    }

    @Test
    void bendingCrouchingAndSittingAreNoFallsHoweverQuick() {
        for (Vec3 pose : List.of(BEND, CROUCH, SIT)) {
            assertThat(falls(reaching(pose, 0.6))).as("%s", pose).isEmpty();
        }
    }

    @Test
    void lyingDownByWayOfSittingOrKneelingIsNoFall() {
        assertThat(falls(acted(
                        new Key(1, STAND),
                        new Key(2.5, SIT),
                        new Key(3.5, SIT),
                        new Key(5.5, SUPINE),
                        new Key(8, SUPINE))))
                .isEmpty();
        assertThat(falls(acted(
                        new Key(1, STAND),
                        new Key(2.5, KNEEL),
                        new Key(3.5, KNEEL),
                        new Key(5.5, PRONE),
                        new Key(8, PRONE))))
                .isEmpty();
    }

    @Test
    void posturesAreNamedAlsoWhenTheFileIsCentredOnThePelvis() {
        Map.of(
                        STAND,
                        Episode.Kind.STANDING,
                        SIT,
                        Episode.Kind.SITTING,
                        SUPINE,
                        Episode.Kind.LYING,
                        BEND,
                        Episode.Kind.OTHER,
                        CROUCH,
                        Episode.Kind.OTHER)
                .forEach((pose, kind) -> {
                    Recording free = reaching(pose, 2);
                    Body centred = free.body()
                            .mapTracks(
                                    free.frames(),
                                    (joint, track) -> Track.of(
                                            free.frames(),
                                            frame -> track.at(frame)
                                                    .minus(free.body().at(Joint.PELVIS, frame))
                                                    .plus(Vec3.UP, 0.9)));
                    assertThat(lastPosture(free)).as("%s", pose).isEqualTo(kind);
                    assertThat(lastPosture(free.withBody(centred)))
                            .as("%s, centred", pose)
                            .isEqualTo(kind);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"S31A10T01", "S32A12T02"})
    void someoneWhoLiesForMostOfARecordingIsNotStoodUp(String name) {
        assertThat(kinds(SharedData.read("daily-life/" + name + ".csv"))).containsExactly(Change.Kind.FALL);
    }

    @Test
    void noStrideNextToAFallIsJudged() {
        Recording walk = Walker.of(Walker.Condition.NORMAL, null, 1).lasting(8).walk(RATE_HZ);
        int trip = 6 * (int) RATE_HZ;
        Vec3 pivot = walk.body().at(Joint.PELVIS, trip).horizontal();
        Body toppling = walk.body()
                .mapTracks(
                        walk.frames(),
                        (joint, track) -> Track.of(
                                walk.frames(),
                                frame -> track.at(frame)
                                        .minus(walk.body()
                                                .at(Joint.PELVIS, frame)
                                                .horizontal())
                                        .rotated(Vec3.Y, Series.clamp((frame - trip) / 15.0, 0, 1.5))
                                        .plus(
                                                frame < trip
                                                        ? walk.body()
                                                                .at(Joint.PELVIS, frame)
                                                                .horizontal()
                                                        : pivot)));
        Recording fall = walk.withBody(toppling).withEvents(List.of());
        double startS = falls(fall).get(0).time().startS();
        assertThat(Gait.of(fall).steadyStrides())
                .anyMatch(stride -> stride.time().endS() > startS - 1.5);
        assertThat(Reviewer.starter().review(fall, GaitOptions.NONE).gait().steadyStrides())
                .isNotEmpty()
                .allMatch(stride -> stride.time().endS() < startS - 1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"S04A02T02", "S44A02T02", "S19A02T02"})
    void pickingSomethingUpIsNoFallWhereverTheRecordingEnds(String name) {
        Recording whole = SharedData.read("daily-life/" + name + ".csv");
        for (int tenths = 3; tenths < 10; tenths++) {
            assertThat(kinds(whole.trimmedTo(new Interval(0, tenths * whole.durationS() / 10))))
                    .doesNotContain(Change.Kind.FALL);
        }
    }
}
