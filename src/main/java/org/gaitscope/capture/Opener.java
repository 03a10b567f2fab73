package org.gaitscope.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.formats.Footage;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.Json;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.formats.Recordings;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Sensor;
import org.gaitscope.motion.Source;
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

    /** A video's cached people are the files that begin with this one's name; it is written last. */
    private record Index(int people, List<String> warnings) {}

    public Reading open(Path path, ReadOptions options, Progress progress) throws IOException {
        if (!Videos.isVideo(path)) {
            return Recordings.open(path, options, mappings);
        }
        double slowMotion = options.footage().slowMotion();
        try {
            return Reading.among(
                    path,
                    people(path, options, progress).stream()
                            .map(person -> person.faster(slowMotion))
                            .toList(),
                    options,
                    List.of(
                            "The skeleton was estimated with the "
                                    + (options.footage().accurate() ? "accurate" : "fast") + " pose model.",
                            slowMotion == 1
                                    ? "The video plays at the speed of life."
                                    : "The video plays " + Words.number(slowMotion, 1) + " times slower than life."));
        } catch (LinkageError e) {
            throw new InputException(path, "is a video, but this machine cannot load the video libraries (" + e + ").");
        }
    }

    private List<Recording> people(Path video, ReadOptions options, Progress progress) throws IOException {
        if (cache == null || !(fillsCache || Files.isDirectory(cache))) {
            return Videos.people(video, options, progress);
        }
        String key = SafeFiles.hash(video) + "-" + options.footage().accurate()
                + options.footage().rotateDeg() + options.mirror();
        Optional<List<Recording>> cached = cached(cache, key);
        if (cached.isPresent()) {
            return cached.get();
        }
        List<Recording> people = Videos.people(video, options, progress);
        if (fillsCache && !people.get(0).body().joints().isEmpty()) {
            for (int i = 0; i < people.size(); i++) {
                CsvWriter.write(people.get(i), cache.resolve(key + "-" + i + ".csv"));
            }
            Json.write(
                    cache.resolve(key + ".json"),
                    new Index(people.size(), people.get(0).warnings()));
            return cached(cache, key).orElse(people);
        }
        return people;
    }

    private static Optional<List<Recording>> cached(Path cache, String key) {
        try {
            Index index = Json.read(cache.resolve(key + ".json"), Index.class, "a list of skeletons");
            List<Recording> people = new ArrayList<>();
            for (int i = 0; i < index.people; i++) {
                // A picture's y is down even where the person lies on the floor.
                Recording table = Recordings.open(
                                cache.resolve(key + "-" + i + ".csv"),
                                new ReadOptions(
                                        null,
                                        null,
                                        ReadOptions.UpAxis.MINUS_Y,
                                        null,
                                        null,
                                        null,
                                        false,
                                        Map.of(),
                                        Footage.AS_IT_IS,
                                        null))
                        .recording();
                people.add(new Recording(
                                new Source("video", Sensor.CAMERA, false),
                                table.timesS(),
                                table.body(),
                                List.of(),
                                index.warnings)
                        .withLifted(table.lifted()));
            }
            return people.isEmpty() ? Optional.empty() : Optional.of(people);
        } catch (IOException absentOrDamaged) {
            return Optional.empty();
        }
    }
}
