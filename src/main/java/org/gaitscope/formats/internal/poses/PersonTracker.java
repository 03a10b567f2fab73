package org.gaitscope.formats.internal.poses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/**
 * Links poses into people by where they are heading and how large they are. List order and ids are ignored, since trackers reuse both.
 *
 * <p>In each frame the cheapest pairs of person and pose are joined first, and a pose left over starts a new person.
 * It assumes about 30 frames a second, and that someone who is hidden keeps their pace or stops. It knows nothing of
 * looks, so two people of one size who meet and turn may be swapped, and someone who is out of view for long comes back
 * as a new person.
 *
 * <p>Distances are in body sizes, the diagonal of the box around a pose. The thresholds were chosen by judgement.
 */
final class PersonTracker {
    /** How far a pose may be from where a person was last seen; this grows with each frame since. */
    private static final double REACH_SIZES = 0.25;

    private static final double REACH_SIZES_PER_FRAME = 0.025;

    private static final int REACH_GROWS_FOR_FRAMES = 30;

    private static final double ABSENCE_COST_PER_FRAME = 0.002;

    /**
     * Divided by a person's poses so far: a fragment that flickered into view must not steal from someone established.
     */
    private static final double NEWCOMER_COST = 0.1;

    /** A person's pace is taken over this many poses, so that the swing of the limbs cancels. */
    private static final int PACE_POSES = 20;

    /** A pose this many times larger or smaller is of someone nearer to the camera or farther from it. */
    private static final double OTHER_PERSON_SCALE = 1.4;

    /** Scales are compared only if two poses share this many points; a few may all be on a swinging limb. */
    private static final int LEAST_POINTS_FOR_SCALE = 10;

    /** Fewer make a false detection, unless nobody has more. */
    private static final int LEAST_POSES = 10;

    private static final int MOST_PEOPLE = 8;
    private static final int FORGOTTEN_AFTER_FRAMES = 90;

    private record Match(List<Integer> person, int pose, double cost) {}

    private PersonTracker() {}

    /** Each person's poses, for the people seen longest. */
    static List<List<Integer>> link(PoseCollector poses) {
        List<List<Integer>> people = new ArrayList<>();
        List<List<Integer>> inView = new ArrayList<>();
        int first = 0;
        while (first < poses.count()) {
            int frame = poses.frameOf(first);
            List<Integer> unclaimed = new ArrayList<>();
            for (; first < poses.count() && poses.frameOf(first) == frame; first++) {
                unclaimed.add(first);
            }
            inView.removeIf(person -> frame - poses.frameOf(last(person)) > FORGOTTEN_AFTER_FRAMES);
            for (Match match : matches(poses, inView, unclaimed)) {
                if (poses.frameOf(last(match.person)) != frame && unclaimed.remove(Integer.valueOf(match.pose))) {
                    match.person.add(match.pose);
                }
            }
            for (int pose : unclaimed) {
                List<Integer> newcomer = new ArrayList<>(List.of(pose));
                people.add(newcomer);
                inView.add(newcomer);
            }
        }
        people.sort(Comparator.comparingInt(person -> -person.size()));
        return people.stream()
                .filter(person ->
                        person.size() >= Math.min(LEAST_POSES, people.get(0).size()))
                .limit(MOST_PEOPLE)
                .toList();
    }

    private static List<Match> matches(PoseCollector poses, List<List<Integer>> inView, List<Integer> unclaimed) {
        List<Match> matches = new ArrayList<>();
        for (List<Integer> person : inView) {
            int seen = last(person);
            double size = size(poses, seen);
            Vec3 pace = pace(poses, person);
            for (int pose : unclaimed) {
                int absence = poses.frameOf(pose) - poses.frameOf(seen);
                double larger = Math.max(size, size(poses, pose));
                double ifWalkedOn = distance(poses, seen, pace.times(absence), pose) / larger;
                double ifStopped = distance(poses, seen, Vec3.ZERO, pose) / larger;
                double reach = REACH_SIZES + REACH_SIZES_PER_FRAME * Math.min(absence, REACH_GROWS_FOR_FRAMES);
                if (Math.min(ifWalkedOn, ifStopped) < reach && !differInScale(poses, seen, pose)) {
                    double cost = ifWalkedOn + ABSENCE_COST_PER_FRAME * absence + NEWCOMER_COST / person.size();
                    matches.add(new Match(person, pose, cost));
                }
            }
        }
        matches.sort(Comparator.comparingDouble(Match::cost));
        return matches;
    }

    /** How far the person has lately moved in a frame; zero for a newcomer. */
    private static Vec3 pace(PoseCollector poses, List<Integer> person) {
        if (person.size() < LEAST_POSES) {
            return Vec3.ZERO;
        }
        int from = person.get(Math.max(0, person.size() - PACE_POSES));
        int to = last(person);
        return Series.median(poses.points(), i -> poses.point(to, i).minus(poses.point(from, i)))
                .times(1.0 / (poses.frameOf(to) - poses.frameOf(from)))
                .orElse(Vec3.ZERO);
    }

    /** From an earlier pose, moved on by so much, to a later one. */
    private static double distance(PoseCollector poses, int earlier, Vec3 moved, int later) {
        return Series.median(Series.of(
                poses.points(), i -> poses.point(earlier, i).plus(moved).distance(poses.point(later, i))));
    }

    private static boolean differInScale(PoseCollector poses, int first, int second) {
        int[] shared = IntStream.range(0, poses.points())
                .filter(i -> poses.point(first, i).isPresent()
                        && poses.point(second, i).isPresent())
                .toArray();
        double scale = spread(poses, first, shared) / spread(poses, second, shared);
        return shared.length >= LEAST_POINTS_FOR_SCALE && Math.max(scale, 1 / scale) > OTHER_PERSON_SCALE;
    }

    /** The mean distance of some of a pose's points from their middle. */
    private static double spread(PoseCollector poses, int pose, int[] points) {
        Vec3 middle = Series.median(points.length, i -> poses.point(pose, points[i]));
        return Series.mean(
                Series.of(points.length, i -> poses.point(pose, points[i]).distance(middle)));
    }

    private static double size(PoseCollector poses, int pose) {
        return new Vec3(extent(poses, pose, Vec3.X), extent(poses, pose, Vec3.Y), extent(poses, pose, Vec3.UP))
                .length();
    }

    private static double extent(PoseCollector poses, int pose, Vec3 axis) {
        return Series.range(Series.of(poses.points(), i -> poses.point(pose, i).dot(axis)));
    }

    private static int last(List<Integer> person) {
        return person.get(person.size() - 1);
    }
}
