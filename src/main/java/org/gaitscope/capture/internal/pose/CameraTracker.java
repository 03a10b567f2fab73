package org.gaitscope.capture.internal.pose;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.gaitscope.capture.internal.decoding.Orientation;
import org.gaitscope.capture.internal.decoding.Picture;
import org.gaitscope.motion.Filming;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/**
 * Follows the camera's own sway and pan through a video, from the background.
 *
 * <p>It takes the whole background to shift and turn as one, which holds for a camera that turns a little on the spot. A wide pan
 * keeps the perspective of each moment, and a camera that is carried along or zooms is followed only in part.
 */
public final class CameraTracker implements AutoCloseable {
    static final String NOT_FOLLOWED =
            "The camera moves, but the background is too bare or blurred to follow it, so lengths, speed and asymmetry may be wrong. Rest the camera on something.";

    // These thresholds were chosen by hand. Pixels are those of the background's small picture.
    /** A hand sways far slower than 30 frames a second. */
    private static final double LEAST_STEP_S = 0.03;

    private static final int LEAST_CORNERS = 8;
    /** Corners must span this share of the picture's width. Before a bare wall, someone not yet found has the only ones. */
    private static final double LEAST_SPAN = 0.3;

    private static final double AGREEING_PX = 1.5;
    /** Frames are compared with one key for as long as this share of its corners lasts, so that errors do not add up. */
    private static final double REKEY_SHARE = 0.6;
    /** A bare background is searched again after this long. */
    private static final double RETRY_S = 0.2;
    /** A camera whose picture stays within this is still. */
    private static final double STILL_PX = 1.2;
    /** A camera that moves may be lost for this long at a time. */
    private static final double LONGEST_LOST_S = 0.25;
    /** Around a person's joints, in sizes of their region: hair, clothes, and the way gone since they were estimated. */
    private static final double MARGIN_SIZES = 0.08;

    private record Box(double left, double top, double right, double bottom) {
        boolean holds(Vec3 point) {
            return point.x() > left && point.x() < right && point.y() > top && point.y() < bottom;
        }
    }

    private final Background background;
    private final Vec3 middle;
    /** From each frame to the first, as shift and turn. */
    private final NavigableMap<Double, Vec3> path = new TreeMap<>();

    private List<Box> people = List.of();
    private List<Background.Match> corners = List.of();
    private int keyCorners;
    private double keyS = Double.NEGATIVE_INFINITY;
    private CameraMove keyToFirst = CameraMove.NONE;
    private CameraMove toFirst = CameraMove.NONE;
    private double lostS;
    private double longestLostS;

    public CameraTracker(Picture picture, Orientation orientation) {
        background = new Background(picture, orientation);
        middle = new Vec3(orientation.width(picture) / 2.0, orientation.height(picture) / 2.0, 0);
    }

    /** The people who were seen last are not background. */
    public void avoid(Collection<Sighting> sightings) {
        people = sightings.stream().map(this::around).toList();
    }

    private Box around(Sighting sighting) {
        List<Vec3> joints = sighting.pixels().stream()
                .filter(Vec3::isPresent)
                .map(joint -> joint.minus(middle).times(1 / background.scale))
                .toList();
        DoubleSummaryStatistics x = joints.stream().mapToDouble(Vec3::x).summaryStatistics();
        DoubleSummaryStatistics y = joints.stream().mapToDouble(Vec3::y).summaryStatistics();
        double margin = MARGIN_SIZES * sighting.region().size() / background.scale;
        return new Box(x.getMin() - margin, y.getMin() - margin, x.getMax() + margin, y.getMax() + margin);
    }

    private boolean isFree(Vec3 point) {
        for (Box person : people) {
            if (person.holds(point)) {
                return false;
            }
        }
        return true;
    }

    /** Takes the frame that is in the picture. */
    public void take(double timeS) {
        double stepS = path.isEmpty() ? 0 : timeS - path.lastKey();
        if (!path.isEmpty() && stepS < LEAST_STEP_S) {
            return;
        }
        background.look();
        lostS = follow() ? 0 : lostS + stepS;
        longestLostS = Math.max(longestLostS, lostS);
        path.put(timeS, toFirst.shift().plus(Vec3.UP, toFirst.radians()));
        boolean bare = keyCorners < LEAST_CORNERS;
        if (bare ? timeS - keyS >= RETRY_S : corners.size() < Math.max(LEAST_CORNERS, REKEY_SHARE * keyCorners)) {
            corners = background.rekey(this::isFree);
            keyCorners = corners.size();
            keyS = timeS;
            keyToFirst = toFirst;
        }
    }

    private boolean follow() {
        List<Background.Match> found = background.follow(corners).stream()
                .filter(corner -> isFree(corner.now()))
                .toList();
        corners = List.of();
        if (found.size() < LEAST_CORNERS) {
            return false;
        }
        CameraMove toKey = CameraMove.fit(found);
        List<Background.Match> agreeing = toKey.agreeing(found, AGREEING_PX);
        double spanPx = Series.range(
                agreeing.stream().mapToDouble(corner -> corner.now().x()).toArray());
        if (agreeing.size() < Math.max(LEAST_CORNERS, found.size() / 2)
                || spanPx * background.scale < LEAST_SPAN * 2 * middle.x()) {
            return false;
        }
        corners = agreeing;
        toFirst = toKey.then(keyToFirst);
        return true;
    }

    /** With the camera's movement beside the skeleton, or a warning if it was lost, or as it is if the camera was still. */
    public Recording describe(Recording person, Filming filming) {
        if (!moved()) {
            return person.withFilming(filming);
        }
        if (longestLostS > LONGEST_LOST_S) {
            return person.withFilming(filming).withWarning(NOT_FOLLOWED);
        }
        Track moves = Track.of(person.frames(), frame -> at(person.timeS(frame)));
        // The camera fit takes the picture's middle for the lens's axis, so the usual aim is the reference.
        Vec3 usual = Series.median(moves.frames(), moves::at);
        return person.withFilming(filming.withSway(moves.map(move -> {
            Vec3 change = move.minus(usual);
            return change.horizontal()
                    .rotated(Vec3.UP, -usual.z())
                    .times(background.scale)
                    .plus(Vec3.UP, change.z());
        })));
    }

    private boolean moved() {
        double across = Series.range(path.values().stream().mapToDouble(Vec3::x).toArray());
        double down = Series.range(path.values().stream().mapToDouble(Vec3::y).toArray());
        double turn = Series.range(path.values().stream().mapToDouble(Vec3::z).toArray());
        return Math.max(Math.max(across, down), turn * Background.SIDE_PX / 2) > STILL_PX;
    }

    private Vec3 at(double timeS) {
        Map.Entry<Double, Vec3> before = Objects.requireNonNullElse(path.floorEntry(timeS), path.firstEntry());
        Map.Entry<Double, Vec3> after = path.higherEntry(before.getKey());
        return after == null
                ? before.getValue()
                : before.getValue()
                        .towards(after.getValue(), (timeS - before.getKey()) / (after.getKey() - before.getKey()));
    }

    @Override
    public void close() {
        background.close();
    }
}
