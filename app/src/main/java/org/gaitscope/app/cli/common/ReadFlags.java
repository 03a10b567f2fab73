package org.gaitscope.app.cli.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.gaitscope.clinic.Intake;
import org.gaitscope.formats.Footage;
import org.gaitscope.formats.Mappings;
import org.gaitscope.formats.ReadOptions;
import org.gaitscope.formats.Reading;
import org.gaitscope.motion.Side;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that correct what a reader would assume. */
public final class ReadFlags {
    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "Frame rate of files without times; otherwise 30 is assumed.")
    private @Nullable Double rateHz;

    @Option(names = "--unit", paramLabel = "UNIT", description = "m, cm, mm or inch.")
    private ReadOptions.@Nullable LengthUnit unit;

    @Option(names = "--up", paramLabel = "AXIS", description = "x, y, z, minus_x, minus_y or minus_z.")
    private ReadOptions.@Nullable UpAxis up;

    @Option(names = "--tilt", paramLabel = "DEG", description = "The sensor's pitch; 0 turns levelling off.")
    private @Nullable Double tiltDeg;

    @Option(names = "--mirror", description = "The file's axes are left-handed, or its picture is a mirror image.")
    private boolean mirror;

    @Option(names = "--person", paramLabel = "N", description = "Which of several people; 1 is the one who walks most.")
    private @Nullable Integer person;

    @Option(
            names = "--part",
            paramLabel = "NAME",
            description = "Which recording of a folder or zip that holds several.")
    private @Nullable String part;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "A CSV with the columns name and joint, for unknown point names.")
    private @Nullable Path mapping;

    @Option(names = "--accurate", description = "Use the larger, slower pose model on video.")
    private boolean accurate;

    @Option(names = "--rotate", paramLabel = "DEG", description = "Turn a video clockwise by 90, 180 or 270.")
    private int rotateDeg;

    @Option(
            names = "--slow-motion",
            paramLabel = "FACTOR",
            description = "How many times slower than life the recording plays.")
    private double slowMotion = 1;

    @Option(names = "--side", description = "left or right: the leg that wore a wearable whose file does not say.")
    private @Nullable Side side;

    /** Nothing is written to the workspace. */
    public Reading open(Subcommand command, Path path) throws IOException {
        return open(command, new Intake.Item(path, null));
    }

    public Reading open(Subcommand command, Intake.Item item) throws IOException {
        ReadOptions options =
                item.trial() == null ? options(command) : options(command).withPart(item.trial());
        return command.main.folder().opener(false).open(item.path(), options, command.main.progress());
    }

    public ReadOptions options(Subcommand command) throws IOException {
        ReadOptions options = command.checked(() -> new ReadOptions(
                rateHz,
                unit,
                up,
                tiltDeg,
                person,
                part,
                mirror,
                Map.of(),
                new Footage(accurate, rotateDeg, slowMotion),
                side));
        return mapping == null ? options : options.withMapping(Mappings.read(mapping));
    }
}
