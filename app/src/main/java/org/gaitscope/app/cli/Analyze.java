package org.gaitscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.gaitscope.formats.Reading;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.gait.Norms;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;
import org.gaitscope.review.Review;
import org.gaitscope.review.ReviewJson;
import org.gaitscope.review.Reviewer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Measure and review recordings.")
final class Analyze extends Subcommand {
    @Option(names = "--json", description = "One line of JSON for each PATH.")
    private boolean json;

    @Option(names = "--series", description = "Add angles and positions for every frame; implies --json.")
    private boolean series;

    @Option(names = "--model", paramLabel = "FILE", description = "Use this model for its method.")
    private List<Path> models = new ArrayList<>();

    @Option(names = "--norms", paramLabel = "FILE", description = "Use these norms for the sources they cover.")
    private @Nullable Path norms;

    @Option(names = "--height", paramLabel = "M", description = "The walker's height, which gives a picture its scale.")
    private @Nullable Double heightM;

    @Option(names = "--detect-events", description = "Ignore foot events stored in the file.")
    private boolean detectEvents;

    @Option(names = "--swap-sides", description = "The file names left and right wrongly.")
    private boolean swapSides;

    @Mixin
    private ReadFlags flags = new ReadFlags();

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "Files, or folders of OpenPose JSON.")
    private List<String> paths = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        GaitOptions gaitOptions = checked(() -> new GaitOptions(heightM, detectEvents));
        flags.options(this);

        Reviewer reviewer = reviewer();
        int status = 0;
        for (String path : paths) {
            try {
                Reading reading = flags.open(this, Path.of(path));
                Review review = reviewer.review(
                        swapSides ? reading.recording().withSidesSwapped() : reading.recording(), gaitOptions);
                review.warnings().forEach(warning -> main.err.println(path + ": " + warning));
                main.out.println(
                        json || series
                                ? ReviewJson.of(path, review, reading.assumptions(), series)
                                : text(path, review));
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                String error = (e instanceof IOException ? "" : path + ": ") + main.explain(e);
                main.err.println(error);
                if (json || series) {
                    main.out.println(ReviewJson.failure(path, error));
                }
                status = 1;
            }
        }
        return status;
    }

    private Reviewer reviewer() throws IOException {
        Reviewer reviewer = main.folder().reviewer();
        for (Path model : models) {
            reviewer = reviewer.with(Models.read(model));
        }
        return norms == null ? reviewer : reviewer.with(Norms.read(norms));
    }

    private static String text(String path, Review review) {
        Gait gait = review.gait();
        StringJoiner lines = new StringJoiner(System.lineSeparator());
        lines.add(path + ": " + (gait.recording().source().simulated() ? "simulated " : "")
                + gait.kind().label() + ", " + Words.number(gait.recording().durationS(), 1) + " s. "
                + (gait.recording().isWearable() ? "" : gait.quality().words()));
        for (Review.Statement statement : review.statements()) {
            lines.add("  " + (statement.level().compareTo(Review.Level.NOTICE) <= 0 ? statement.level() + ": " : "")
                    + statement.text());
            statement.reasons().forEach(reason -> lines.add("    - " + reason.text()));
            if (statement.finding().isProblem()) {
                lines.add("    " + statement.basis());
            }
        }
        for (Measure measure : Measure.values()) {
            gait.parameters()
                    .get(measure)
                    .ifPresent(statistic -> lines.add(String.format(
                            Locale.ROOT,
                            "  %-26s %s",
                            measure.label(),
                            Words.quantity(statistic.mean(), measure.decimals(), measure.unit()))));
        }
        return lines.toString();
    }
}
