package org.gaitscope.lab;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.capture.Opener;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Recordings;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Recording;
import org.gaitscope.review.Models;
import org.gaitscope.review.Reviewer;
import org.gaitscope.signs.Evidence;

/** The public recordings that lie beside the project, or where GAITSCOPE_DATA points. */
public final class SharedData {
    public static final Path PROJECT =
            Path.of(System.getProperty("gaitscope.root", ".")).toAbsolutePath().normalize();
    private static final Path ROOT = Path.of(System.getenv()
            .getOrDefault(
                    "GAITSCOPE_DATA",
                    PROJECT.resolve("../shared/data").normalize().toString()));

    /** Where the skeletons of videos are kept, so that each is estimated once. */
    public static final Path POSES = Path.of(System.getenv()
            .getOrDefault("GAITSCOPE_POSES", PROJECT.resolve("target/poses").toString()));

    /** The lab-c3d walks whose authors state that the walker is healthy. */
    public static final String HEALTHY_LAB = "(HC|fukuchi).*";
    /** The bvh-walks that hold nothing but walking, starting, ending and turning. */
    public static final String PLAIN_BVH = "(\\d|wd2_WalkForward|Male1_B(1|2|3|9|15)_).*";

    private SharedData() {}

    /** For folders without a manifest, whose file names begin with the person. */
    public static String personOf(Path file) {
        return file.getFileName().toString().replaceFirst("^(figshare_pd_SUB\\d+|S\\d+|np\\d+|[^_.]+).*", "$1");
    }

    /** Skips the calling test, visibly, where the recordings are absent. */
    public static Path path(String relative) {
        assumeTrue(Files.isDirectory(ROOT), "The public recordings are not in " + ROOT + "; set GAITSCOPE_DATA.");
        return ROOT.resolve(relative);
    }

    /** The recordings below a folder whose names match. */
    public static List<Path> files(String folder, String namePattern) {
        try {
            return Recordings.find(path(folder)).stream()
                    .filter(file -> file.getFileName().toString().matches(namePattern))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Recording read(Path file) {
        try {
            return Recordings.read(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of the recordings as they are reviewed. */
    public static Training training(Method method, Path... manifests) {
        return training(
                method,
                Specimen::evidence,
                Stream.of(manifests)
                        .flatMap(manifest -> entries(manifest).stream())
                        .toList());
    }

    static Training training(Method method, Function<Specimen, Evidence> reader, List<Manifest.Entry> entries) {
        List<Evidence> read = entries.parallelStream()
                .map(entry -> reader.apply(Catalogue.at(entry.file())))
                .toList();
        Training training = Models.training(method);
        IntStream.range(0, entries.size()).forEach(i -> training.add(entries.get(i), read.get(i)));
        return training;
    }

    static List<Manifest.Entry> entries(Path manifest) {
        try {
            return Manifest.read(manifest);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a review would rest on, for a recording that was edited or is given options. */
    public static Evidence evidence(Recording recording, GaitOptions options) {
        return Reviewer.starter().evidence(Reviewer.measure(recording, options), List.of());
    }

    public static Recording read(String relative) {
        return read(path(relative));
    }

    /** Opens a video too. */
    public static Recording open(Path file, ReadOptions options) {
        try {
            return new Opener(List.of(), Files.createDirectories(POSES), true)
                    .open(file, options, Progress.SILENT)
                    .recording();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
