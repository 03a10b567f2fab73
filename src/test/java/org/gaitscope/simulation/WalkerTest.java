package org.gaitscope.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.LongFunction;
import org.gaitscope.gait.Angle;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Body;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WalkerTest {
    @ParameterizedTest
    @EnumSource(Walker.Condition.class)
    void feetStayPlantedAboveTheFloorAndBonesKeepTheirLength(Walker.Condition condition) {
        Recording walk = Walks.of(condition, Side.LEFT);
        Body body = walk.body();
        for (FootEvent strike : walk.events().stream()
                .filter(event -> event.type() == FootEvent.Type.FOOT_STRIKE && event.timeS() < 5)
                .toList()) {
            Track toe = body.track(Joint.toe(strike.side()));
            assertThat(toe.between(30 * (strike.timeS() + 0.25)).distance(toe.between(30 * (strike.timeS() + 0.5))))
                    .isLessThan(0.002);
        }
        assertThat(Series.percentile(body.track(Joint.LEFT_TOE).axis(2), 0)).isGreaterThan(-0.001);
        assertThat(Series.range(Series.of(
                        body.frames(),
                        frame -> body.segment(Joint.LEFT_KNEE, Joint.LEFT_ANKLE, frame)
                                .length())))
                .isLessThan(0.01);
    }

    @Test
    void aStiffKneeMovesLessOnItsSide() {
        Gait gait = Gait.of(Walks.of(Walker.Condition.STIFF_KNEE, Side.RIGHT));
        assertThat(Series.range(gait.meanCycle(Angle.KNEE_FLEXION, Side.RIGHT)))
                .isLessThan(Series.range(gait.meanCycle(Angle.KNEE_FLEXION, Side.LEFT)) - 30);
    }

    @Test
    void aStiffAnkleHangsInLateSwing() {
        Gait gait = Gait.of(Walks.of(Walker.Condition.STIFF_ANKLE, Side.RIGHT));
        double[] stiff = gait.meanCycle(Angle.ANKLE_DORSIFLEXION, Side.RIGHT);
        int late = stiff.length * 9 / 10;
        assertThat(stiff[late]).isLessThan(gait.meanCycle(Angle.ANKLE_DORSIFLEXION, Side.LEFT)[late] - 10);
    }

    @Test
    void theSeedDecidesTheWalk() {
        LongFunction<Vec3> knee =
                seed -> Walks.kinect(Walker.Condition.NORMAL, null, seed).body().at(Joint.LEFT_KNEE, 99);
        assertThat(knee.apply(1)).isEqualTo(knee.apply(1)).isNotEqualTo(knee.apply(2));
    }
}
