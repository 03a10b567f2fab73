package org.gaitscope.app.ui.body;

import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.View;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Side;

/**
 * The limbs' swing along the line of sight, which a picture from the front does not show. It is an ordinary swing in time
 * with the walker's own foot strikes, for drawing only: nothing is measured from it.
 *
 * @param leftLead from 1, when the left foot strikes, to -1, when the right does
 * @param swinging the leg in the air
 * @param bend of that leg's knee, from 0 to 1
 */
record DrawnSwing(double leftLead, Side swinging, double bend) {
    // In leg lengths, chosen by eye.
    private static final double ANKLE_REACH = 0.3;
    private static final double KNEE_BEND = 0.2;
    private static final double WRIST_REACH = 0.16;
    private static final double FOOT = 0.17;

    /** Strikes further apart have a halt between them. */
    private static final double LONGEST_STEP_S = 1.5;

    /** The feet part over this time before a first strike, and close after a last. */
    private static final double CLOSING_S = 0.4;

    static boolean isNeeded(Gait gait) {
        return gait.view() == View.FRONTAL
                && IntStream.range(0, gait.frames())
                        .allMatch(frame -> Double.isNaN(gait.depth(Joint.LEFT_KNEE, frame)));
    }

    static DrawnSwing at(List<FootEvent> events, double timeS) {
        List<FootEvent> strikes = events.stream()
                .filter(event -> event.type() == FootEvent.Type.FOOT_STRIKE)
                .toList();
        for (int i = 1; i < strikes.size(); i++) {
            FootEvent last = strikes.get(i - 1);
            FootEvent next = strikes.get(i);
            double stepS = next.timeS() - last.timeS();
            if (last.timeS() <= timeS && timeS < next.timeS() && last.side() != next.side() && stepS < LONGEST_STEP_S) {
                double phase = Math.PI * (timeS - last.timeS()) / stepS;
                return new DrawnSwing(last.side().sign() * Math.cos(phase), next.side(), Math.sin(phase));
            }
        }
        double leftLead = strikes.stream()
                .mapToDouble(strike ->
                        strike.side().sign() * Math.max(0, 1 - Math.abs(timeS - strike.timeS()) / CLOSING_S))
                .sum();
        return new DrawnSwing(leftLead, Side.LEFT, 0);
    }

    /** How far a joint is drawn ahead of the pelvis, in leg lengths. */
    double ahead(Joint joint) {
        Side side = joint.side();
        if (side == null) {
            return 0;
        }
        double lead = side.sign() * leftLead;
        double bent = side == swinging ? KNEE_BEND * bend : 0;
        double ankle = ANKLE_REACH * lead - bent / 2;
        return switch (joint) {
            case LEFT_KNEE, RIGHT_KNEE -> ankle / 2 + bent;
            case LEFT_ANKLE, RIGHT_ANKLE, LEFT_HEEL, RIGHT_HEEL -> ankle;
            case LEFT_TOE, RIGHT_TOE -> ankle + FOOT;
            case LEFT_ELBOW, RIGHT_ELBOW -> -WRIST_REACH * lead / 2;
            case LEFT_WRIST, RIGHT_WRIST -> WRIST_REACH * (0.5 - lead);
            default -> 0;
        };
    }
}
