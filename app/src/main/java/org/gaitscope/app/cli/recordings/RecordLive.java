package org.gaitscope.app.cli.recordings;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.gaitscope.app.LiveSources;
import org.gaitscope.app.cli.common.StopSignal;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.capture.Feed;
import org.gaitscope.capture.Recorder;
import org.gaitscope.capture.Sink;
import org.gaitscope.capture.Take;
import org.gaitscope.formats.InputException;
import org.gaitscope.formats.internal.output.Outputs;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;
import org.gaitscope.wearable.Coach;
import org.gaitscope.wearable.WearableModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Record from live sources. The file is on disk as it is made.")
@SuppressWarnings("NullAway.Init")
public final class RecordLive extends Subcommand {
    @Option(names = "--osc-port", paramLabel = "PORT", description = "A Kinect bridge's UDP port.")
    private @Nullable Integer oscPort;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "Where to listen if the bridge runs on another machine; else loopback.")
    private InetAddress listen = InetAddress.getLoopbackAddress();

    @Option(
            names = "--camera",
            paramLabel = "NAME",
            description = "A camera's name or number, or an RTSP or HTTP address.")
    private @Nullable String camera;

    @Option(
            names = "--trust",
            paramLabel = "FILE",
            defaultValue = "${env:" + LiveSources.TRUST_VARIABLE + "}",
            description = "A PEM file with an https or rtsps camera's certificate, or its authority's. Else "
                    + LiveSources.TRUST_VARIABLE + ".")
    private @Nullable Path trusted;

    @Option(names = "--serial", paramLabel = "PORT", description = "A wearable's serial port.")
    private @Nullable String serial;

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "The wearer's model, for live feedback over the serial port.")
    private @Nullable Path model;

    @Option(names = "--openpose-folder", paramLabel = "DIR", description = "The folder that OpenPose is writing.")
    private @Nullable Path openPose;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The frame rate of the video that OpenPose reads. Leave it out for a live camera.")
    private @Nullable Double rateHz;

    @Option(names = "--seconds", paramLabel = "S", description = "Else until Ctrl+C.")
    private double seconds = Double.POSITIVE_INFINITY;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description =
                    ".csv stores no picture; .mp4 or .mkv keeps the camera's video. Further sources go beside it.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        LiveSources sources = new LiveSources(listen, oscPort, openPose, rateHz, camera, trusted, serial);
        Coach coach = coach();
        List<Feed> feeds = checked(() -> List.copyOf(sources.feeds(coach).values()));
        boolean video = out.toString().matches("(?is).*\\.(mp4|mkv)");
        if (sources.isEmpty() || sources.hasTwoSkeletons() || !(seconds > 0)) {
            throw wrongUsage("Give --osc-port or --openpose-folder, --camera or --serial, and a time above 0.");
        }
        if (video ? camera == null : !out.toString().matches("(?is).*\\.csv")) {
            throw wrongUsage(
                    "--out ends in .csv, or with a camera in .mp4 or .mkv. gaitscope convert makes other formats of it.");
        }
        Map<Feed.Output, Path> files = new EnumMap<>(Feed.Output.class);
        Stream.of(Feed.Output.SKELETON, Feed.Output.SENSORS)
                .forEach(output -> files.put(
                        output, Path.of(out.toString().replaceFirst("\\.\\w+$", "." + Words.id(output) + ".csv"))));
        Feed.Output table = serial != null && feeds.size() == 1 ? Feed.Output.SENSORS : Feed.Output.SKELETON;
        files.put(video ? Feed.Output.VIDEO : table, out);
        if (!Files.isDirectory(requireNonNull(out.toAbsolutePath().getParent()))) {
            throw new InputException(out, "is in a folder that does not exist.");
        }
        for (Path file : files.values()) {
            checkDestination(file);
        }
        Take take = new Take(files);
        Recorder recorder;
        StopSignal stop = new StopSignal(main.ended);
        try (Recorder running = new Recorder(feeds, take)) {
            recorder = running;
            main.err.println("Recording. Stop with Ctrl+C.");
            Progress problems = main.progress();
            for (double left = seconds;
                    left > 0
                            && running.failure().isEmpty()
                            && !running.sinks().stream().allMatch(Sink::hasEnded)
                            && !stop.within(Math.min(0.2, left));
                    left = seconds - running.elapsedS()) {
                running.sinks().stream()
                        .map(Sink::problem)
                        .filter(problem -> !problem.isEmpty())
                        .limit(1)
                        .forEach(problem -> problems.show(0, problem));
            }
        }
        take.kept().forEach((file, kept) -> main.err.println(Outputs.notice(file, kept)));
        take.warnings().forEach(main.err::println);
        long malformed = recorder.sinks().stream().mapToLong(Sink::malformed).sum();
        if (malformed > 0) {
            main.err.println(Words.count(malformed, "malformed message") + " dropped.");
        }
        SortedMap<Feed.Output, Double> startsS = take.startsS();
        startsS.forEach((output, startS) -> main.out.println(take.file(output) + ": " + Words.id(output) + ", from "
                + Words.number(startS - requireNonNull(startsS.get(startsS.firstKey())), 3) + " s"));
        if (recorder.failure().isPresent() || startsS.isEmpty()) {
            throw recorder.failure()
                    .orElse(new IOException("Nothing arrived from the source, so nothing was recorded."));
        }
        return 0;
    }

    private @Nullable Coach coach() throws IOException {
        if (serial == null || model == null) {
            return null;
        }
        if (!(Models.read(model) instanceof WearableModel wearer)) {
            throw new InputException(model, "is not a wearable model.");
        }
        return new Coach(wearer);
    }
}
