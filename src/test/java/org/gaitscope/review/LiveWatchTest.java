package org.gaitscope.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.gait.Episode;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveWatchTest {
    /** Each look by its time, as the frames come in ten times a second. */
    private static Map<Double, LiveWatch.Look> replay(Recording walk) {
        LiveWatch watch = new LiveWatch(Reviewer.starter());
        Map<Double, LiveWatch.Look> looks = new TreeMap<>();
        Recording even = walk.resampled(30);
        for (int end = 30; end <= even.frames(); end += 3) {
            int first = Math.max(0, end - 240);
            int count = end - first;
            Body body =
                    even.body().mapTracks(count, (joint, track) -> Track.of(count, frame -> track.at(first + frame)));
            double nowS = even.timeS(end - 1);
            looks.put(
                    nowS,
                    watch.look(
                            new Recording(
                                    walk.source(), Series.of(count, frame -> frame / 30.0), body, List.of(), List.of()),
                            nowS));
        }
        return looks;
    }

    /** When each change was told. */
    private static Map<Double, Change.Kind> told(Recording walk) {
        Map<Double, Change.Kind> told = new TreeMap<>();
        replay(walk).forEach((nowS, look) -> look.fresh().forEach(change -> told.put(nowS, change.kind())));
        return told;
    }

    private static Recording healthy(long seed) {
        return Observer.KINECT.observe(
                Walker.of(Walker.Condition.NORMAL, null, seed).walk(30), 0.004, seed);
    }

    @ParameterizedTest
    @CsvSource({"1, 120", "2, 131"})
    void aHeldSkeletonRaisesNothing(long seed, int from) {
        Recording walk = healthy(seed);
        assertThat(told(Walks.edited(
                        walk,
                        (joint, frame) -> walk.body().at(joint, frame > from && frame < from + 18 ? from : frame))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.6, 0", "-0.6, 0", "0, 0.6"})
    void aJumpOfTheSkeletonRaisesNothing(double xM, double yM) {
        Recording walk = healthy(1);
        assertThat(told(Walks.edited(
                        walk,
                        (joint, frame) ->
                                walk.body().at(joint, frame).plus(frame < 120 ? Vec3.ZERO : new Vec3(xM, yM, 0)))))
                .isEmpty();
    }

    @Test
    void leavingThePictureRaisesNothing() {
        assertThat(SharedData.files("faults/leaves-picture", ".*\\.csv"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(told(SharedData.read(file)))
                        .as(file.toString())
                        .isEmpty());
    }

    @Test
    void theActivityIsWalkingUntilTheWalkerIsLost() {
        Recording walk = healthy(1);
        TreeMap<Double, LiveWatch.Look> looks = new TreeMap<>(replay(
                Walks.edited(walk, (joint, frame) -> frame < 180 ? walk.body().at(joint, frame) : Vec3.MISSING)));
        assertThat(looks.subMap(4.0, 6.0).values())
                .extracting(LiveWatch.Look::activity)
                .containsOnly(Episode.Kind.WALKING);
        assertThat(looks.tailMap(7.0).values())
                .extracting(LiveWatch.Look::activity)
                .containsOnly(Episode.Kind.UNTRACKED);
        assertThat(looks.values()).flatExtracting(LiveWatch.Look::fresh).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"STUMBLE, 1", "STUMBLE, 2", "SIDE, 1", "SIDE, 2"})
    void anAlarmComesOnceAndWithinASecondOfTheOnset(Walker.Incident incident, long seed) {
        Walker walker = Walker.of(Walker.Condition.NORMAL, null, seed).with(incident);
        assertThat(told(Observer.KINECT.observe(walker.walk(30), 0.004, seed)).entrySet())
                .singleElement()
                .satisfies(first -> {
                    assertThat(first.getValue().name()).isEqualTo(incident.name());
                    assertThat(first.getKey() - walker.incidentTime().startS()).isBetween(0.0, 1.0);
                });
    }

    @Test
    void realStartsTurnsAndSittingDownRaiseNoAlarm() {
        assertThat(Stream.concat(
                        SharedData.files("bvh-walks", SharedData.PLAIN_BVH).stream(),
                        SharedData.files("falls/no-fall", ".*").stream()))
                .allSatisfy(file -> assertThat(told(SharedData.read(file)).values())
                        .as(file.toString())
                        .noneMatch(Change.Kind::isAlarming));
    }
}
