package org.gaitscope.capture.internal.pose;

import java.util.List;
import java.util.function.Function;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/**
 * What carries points of one frame to their places in another: a turn about the picture's middle, then a shift.
 *
 * <p>OpenCV's own robust fits are in a module that needs a windowing library, which a server lacks.
 */
record CameraMove(Vec3 shift, double radians) {
    static final CameraMove NONE = new CameraMove(Vec3.ZERO, 0);

    /** Corners that miss by more than so many times the median miss are left out of the next round. Chosen by hand. */
    private static final double KEPT_MEDIANS = 2;

    private static final int ROUNDS = 4;

    /** From now to the key, by trimmed least squares from the median shift. Nearly half of the corners may move on their own. */
    static CameraMove fit(List<Background.Match> matches) {
        CameraMove move = new CameraMove(
                Series.median(
                        matches.size(),
                        i -> matches.get(i).key().minus(matches.get(i).now())),
                0);
        for (int round = 0; round < ROUNDS; round++) {
            double median =
                    Series.median(matches.stream().mapToDouble(move::miss).toArray());
            move = leastSquares(move.agreeing(matches, KEPT_MEDIANS * median));
        }
        return move;
    }

    private static CameraMove leastSquares(List<Background.Match> matches) {
        Vec3 key = mean(matches, Background.Match::key);
        Vec3 now = mean(matches, Background.Match::now);
        double sine = 0;
        double cosine = 0;
        for (Background.Match match : matches) {
            sine += match.now().minus(now).cross(match.key().minus(key)).z();
            cosine += match.now().minus(now).dot(match.key().minus(key));
        }
        double radians = Math.atan2(sine, cosine);
        return new CameraMove(key.minus(now.rotated(Vec3.UP, radians)), radians);
    }

    private static Vec3 mean(List<Background.Match> matches, Function<Background.Match, Vec3> point) {
        return matches.stream().map(point).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / matches.size());
    }

    List<Background.Match> agreeing(List<Background.Match> matches, double withinPx) {
        return matches.stream().filter(match -> miss(match) <= withinPx).toList();
    }

    private double miss(Background.Match match) {
        return apply(match.now()).distance(match.key());
    }

    private Vec3 apply(Vec3 point) {
        return point.rotated(Vec3.UP, radians).plus(shift);
    }

    CameraMove then(CameraMove next) {
        return new CameraMove(next.apply(shift), radians + next.radians);
    }
}
