package org.gaitscope.capture.internal.pose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gaitscope.capture.internal.decoding.Region;
import org.gaitscope.motion.Vec3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PersonTracksTest {
    private static final Region AT_THE_DOOR = new Region(800, 380, 260, 0);

    private static Sighting sighting(Region region, double grey) {
        List<Vec3> points = IntStream.range(0, Sighting.JOINTS.size())
                .mapToObj(i -> region.centre().plus(Vec3.Y, 5.0 * i))
                .toList();
        Vec3 colour = new Vec3(grey, grey, grey);
        return new Sighting(
                region,
                points,
                points,
                Collections.nCopies(points.size(), 1.0),
                1,
                new Sighting.Clothes(colour, colour));
    }

    /** The first is lost at the door, and the second is found a frame later. A shadow makes up to 25 levels of grey. */
    @ParameterizedTest
    @CsvSource({"20, -140, 25, 1", "200, 0, 25, 2", "20, -140, 90, 2"})
    void someoneHalfHiddenForAMomentIsFoundAgain(double acrossPx, double downPx, double greyer, int people) {
        Region found = new Region(AT_THE_DOOR.x() + acrossPx, AT_THE_DOOR.y() + downPx, 360, 0);
        PersonTracks tracks = new PersonTracks();
        for (int frame = 0; frame < 60; frame++) {
            tracks.add(
                    frame / 30.0,
                    frame < 30 ? Map.of(0, sighting(AT_THE_DOOR, 100)) : Map.of(1, sighting(found, 100 + greyer)));
        }
        assertThat(tracks.people(List.of())).hasSize(people);
    }
}
