package org.gaitscope.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gaitscope.change.Change;
import org.gaitscope.lab.SharedData;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveWatchTest {
    /** When each change was told, as the frames come in ten times a second. */
    private static Map<Double, Change.Kind> told(Recording walk) {
        LiveWatch watch = new LiveWatch(Reviewer.starter());
        Map<Double, Change.Kind> told = new TreeMap<>();
        Recording even = walk.resampled(30);
        for (int end = 30; end <= even.frames(); end += 3) {
            int first = Math.max(0, end - 240);
            int count = end - first;
            Body body =
                    even.body().mapTracks(count, (joint, track) -> Track.of(count, frame -> track.at(first + frame)));
            double nowS = even.timeS(end - 1);
            watch.look(
                            new Recording(
                                    walk.source(), Series.of(count, frame -> frame / 30.0), body, List.of(), List.of()),
                            nowS)
                    .fresh()
                    .forEach(change -> told.put(nowS, change.kind()));
        }
        return told;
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
