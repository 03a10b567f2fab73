package org.gaitscope.formats.internal.poses;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Vec3;

/** Links poses into people by where they stand. List order and ids are ignored, since trackers reuse both. */
final class PersonTracker {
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
                .filter(person -> person.size() >= Math.min(10, people.get(0).size()))
                .limit(MOST_PEOPLE)
                .toList();
    }

    private static List<Match> matches(PoseCollector poses, List<List<Integer>> inView, List<Integer> unclaimed) {
        List<Match> matches = new ArrayList<>();
        for (List<Integer> person : inView) {
            int seen = last(person);
            double size = size(poses, seen);
            for (int pose : unclaimed) {
                int absence = poses.frameOf(pose) - poses.frameOf(seen);
                double moved = Series.median(Series.of(
                                poses.points(), i -> poses.point(pose, i).distance(poses.point(seen, i))))
                        / Math.max(size, size(poses, pose));
                if (moved < 0.25 + 0.025 * Math.min(absence, 30)) {
                    // A fragment that flickered into view must not steal a pose from someone long established.
                    matches.add(new Match(person, pose, moved + 0.002 * absence + 0.1 / person.size()));
                }
            }
        }
        matches.sort(Comparator.comparingDouble(Match::cost));
        return matches;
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
