package org.gaitscope.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gaitscope.capture.internal.pose.SkeletonCache;
import org.gaitscope.formats.Footage;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.Recordings;
import org.gaitscope.motion.Filming;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;

/**
 * Opens any recording, video included.
 *
 * @param mappings point names that the user mapped before
 * @param cache a folder for the skeletons of videos, so that each is estimated once
 * @param fillsCache false where nothing may be written
 */
public record Opener(
        List<Map<String, String>> mappings, @Nullable Path cache, boolean fillsCache) {
    public static final Opener PLAIN = new Opener(List.of(), null, false);

    public Reading open(Path path, ReadOptions options, Progress progress) throws IOException {
        if (!Videos.isVideo(path)) {
            return atTheSpeedOfLife(
                    Recordings.open(path, options, mappings), options.footage().slowMotion());
        }
        double slowMotion = options.footage().slowMotion();
        try {
            List<Recording> people = people(path, options, progress).stream()
                    .map(person -> inRealTime(person, slowMotion))
                    .toList();
            return Reading.among(path, people, options, assumptions(people.get(0), options.footage()));
        } catch (LinkageError e) {
            throw new InputException(path, "is a video, but this machine cannot load the video libraries (" + e + ").");
        }
    }

    /** A factor that the user gives is for the whole file, and replaces what was found in it. */
    private static Recording inRealTime(Recording person, double slowMotion) {
        return person.filming()
                .map(filming -> slowMotion == 1
                        ? person.retimed(filming::lifeS)
                        : person.withFilming(filming.withSlowed(List.of())))
                .orElse(person)
                .faster(slowMotion);
    }

    private static List<String> assumptions(Recording person, Footage footage) {
        List<String> said = new ArrayList<>();
        said.add("The skeleton was estimated with the " + (footage.accurate() ? "accurate" : "fast") + " pose model.");
        List<Filming.Slowed> slowed = person.filming().map(Filming::slowed).orElse(List.of());
        for (Filming.Slowed stretch : slowed) {
            said.add("From " + Words.number(stretch.startS(), 1) + " to " + Words.number(stretch.endS(), 1)
                    + " s the video plays " + Words.number(stretch.factor(), 1)
                    + " times slower than life. Times are given as in life.");
        }
        if (footage.slowMotion() != 1) {
            said.add("The video plays " + Words.number(footage.slowMotion(), 1) + " times slower than life.");
        } else if (slowed.isEmpty()) {
            said.add("The video plays at the speed of life.");
        }
        person.filming()
                .filter(filming -> filming.turnedDeg() != 0)
                .ifPresent(filming -> said.add("The picture was turned by " + filming.turnedDeg()
                        + "° clockwise, so that the walker is upright."));
        if (person.filming().filter(Filming::cameraMoved).isPresent()) {
            said.add("The camera moves. Its movement was measured from the background and taken out.");
        }
        return List.copyOf(said);
    }

    /** A table of keypoints keeps the clock of the video that it was made from. A wearable has a clock of its own. */
    private static Reading atTheSpeedOfLife(Reading read, double slowMotion) {
        if (slowMotion == 1 || read.recording().isWearable()) {
            return read;
        }
        List<String> assumptions = new ArrayList<>(read.assumptions());
        assumptions.add("The recording plays " + Words.number(slowMotion, 1) + " times slower than life.");
        return new Reading(
                read.recording().faster(slowMotion),
                read.options(),
                List.copyOf(assumptions),
                read.people(),
                read.parts(),
                read.names());
    }

    private List<Recording> people(Path video, ReadOptions options, Progress progress) throws IOException {
        if (cache == null || !(fillsCache || Files.isDirectory(cache))) {
            return Videos.people(video, options, progress);
        }
        SkeletonCache skeletons = new SkeletonCache(cache, video, options);
        Optional<List<Recording>> cached = skeletons.read();
        if (cached.isPresent()) {
            return cached.get();
        }
        List<Recording> people = Videos.people(video, options, progress);
        if (fillsCache && !people.get(0).body().joints().isEmpty()) {
            skeletons.write(people);
            // Read back, so that the first opening gives the same rounded numbers as every later one.
            return skeletons.read().orElse(people);
        }
        return people;
    }
}
