package org.gaitscope.clinic;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gaitscope.clinic.internal.alarms.Decline;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.SharedData;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Joint;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Track;
import org.gaitscope.motion.Vec3;

/** Dates one visit's walks as successive days, and scores the decline alarm on them as they are and slowed by a quarter. */
public final class DeclineValidation {
    private static final double SLOWED = 0.75;

    private record Walk(Session.Summary plain, Session.Summary stretched, Session.Summary shortened) {
        static Walk of(Path file) {
            Recording walk = SharedData.read(file);
            Gait gait = Gait.of(walk);
            return new Walk(
                    Session.Summary.of(gait),
                    Session.Summary.of(Gait.of(walk.faster(SLOWED))),
                    Session.Summary.of(Gait.of(withShorterSteps(walk))));
        }
    }

    private DeclineValidation() {}

    public static void main(String[] args) {
        List<List<Walk>> corridor = people(
                SharedData.files("corridor-walks", ".*_t\\d+.csv"),
                file -> file.getFileName().toString().replaceFirst("_t\\d+.csv", ""));
        score("Corridor, tuning half", everyOther(corridor, 0));
        score("Corridor, other half", everyOther(corridor, 1));
        score(
                "Kinect, normal walks",
                people(SharedData.files("kinect-acted", "normal.*"), file -> String.valueOf(file.getParent())));
    }

    private static List<List<Walk>> everyOther(List<List<Walk>> people, int first) {
        return IntStream.range(0, people.size())
                .filter(i -> i % 2 == first)
                .mapToObj(people::get)
                .toList();
    }

    private static List<List<Walk>> people(List<Path> files, Function<Path, String> person) {
        Map<String, List<Walk>> people = new TreeMap<>();
        // Shorter names first, so that walk 2 comes before walk 10.
        files.stream()
                .sorted(Comparator.comparingInt((Path file) -> file.toString().length())
                        .thenComparing(Path::toString))
                .forEach(file -> people.computeIfAbsent(person.apply(file), name -> new ArrayList<>())
                        .add(Walk.of(file)));
        return List.copyOf(people.values());
    }

    /** Shrinks everything along the way, from the pelvis's first place to its last. */
    private static Recording withShorterSteps(Recording walk) {
        Track pelvis = walk.body().withMidline().track(Joint.PELVIS);
        int[] seen = IntStream.range(0, walk.frames()).filter(pelvis::has).toArray();
        Vec3 way = pelvis.at(seen[seen.length - 1]).minus(pelvis.at(seen[0]));
        double heading = Math.atan2(way.y(), way.x());
        return Walks.edited(walk, (joint, frame) -> {
            Vec3 point = walk.body().at(joint, frame);
            double lost = (1 - SLOWED) * (point.x() * Math.cos(heading) + point.y() * Math.sin(heading));
            return point.minus(new Vec3(lost * Math.cos(heading), lost * Math.sin(heading), 0));
        });
    }

    private static void score(String title, List<List<Walk>> people) {
        System.out.println(title + ", " + people.size() + " people");
        for (int mostEarlier : new int[] {Integer.MAX_VALUE, 4, 3}) {
            System.out.println((mostEarlier == Integer.MAX_VALUE ? "  all" : "  last " + mostEarlier)
                    + " earlier visits: unchanged "
                    + flagged(people, mostEarlier, Walk::plain) + ", stretched clock "
                    + flagged(people, mostEarlier, Walk::stretched)
                    + ", shorter steps " + flagged(people, mostEarlier, Walk::shortened));
        }
    }

    /** Each walk that has enough before it is the last visit once. */
    private static String flagged(List<List<Walk>> people, int mostEarlier, Function<Walk, Session.Summary> lastAs) {
        int visits = 0;
        int flagged = 0;
        for (List<Walk> walks : people) {
            for (int last = Decline.LEAST_VISITS; last < walks.size(); last++) {
                List<Session> sessions = new ArrayList<>();
                for (int day = Math.max(0, last - mostEarlier); day < last; day++) {
                    sessions.add(session(day, day, walks.get(day).plain));
                }
                sessions.add(session(last, last, lastAs.apply(walks.get(last))));
                visits++;
                flagged += Decline.in(sessions).containsKey((long) last) ? 1 : 0;
            }
        }
        return flagged + " of " + visits;
    }

    static Session session(long id, int day, Session.Summary summary) {
        return new Session(
                id,
                1,
                "",
                "",
                ReadOptions.AUTOMATIC,
                summary,
                new Session.Details(LocalDate.of(2024, 2, 1).plusDays(day), "", "", "", "", false),
                false);
    }
}
