package org.gaitscope.app.cli.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.formats.CsvWriter;
import org.gaitscope.learning.Laterality;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.signs.Sign;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Performance;
import org.gaitscope.simulation.Walker;
import org.gaitscope.timed.TimedTest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

@Command(description = "Write a simulated walk. It is marked as simulated wherever it shows.", showDefaultValues = true)
@SuppressWarnings("NullAway.Init")
public final class Simulate extends Subcommand {
    @Option(names = "--out", paramLabel = "PATH", required = true, description = "A .csv file.")
    private Path out;

    @Option(
            names = "--condition",
            description = "normal, hemiplegia, parkinsons, leg_pain, back_pain, stiff_knee or stiff_ankle.")
    private Walker.Condition condition = Walker.Condition.NORMAL;

    @Option(
            names = "--sign",
            paramLabel = "ID",
            showDefaultValue = Visibility.NEVER,
            description = "A sign to walk, such as foot_drop or stoop. Repeat it for several.")
    private Set<Sign.Id> signs = EnumSet.noneOf(Sign.Id.class);

    @Option(names = "--side", description = "left, right or both.")
    private Laterality side = Laterality.RIGHT;

    @Option(names = "--severity", description = "From 0 to 1.")
    private double severity = 0.8;

    @Option(names = "--change", paramLabel = "KIND", description = "stop, back, side, wide or stumble, about halfway.")
    private Walker.@Nullable Incident incident;

    @Option(
            names = "--test",
            description = "up_and_go or sit_to_stand, in place of a straight walk. It sets its own length.")
    private TimedTest.@Nullable Kind test;

    @Option(names = "--rises", paramLabel = "N", description = "How many, in a sit_to_stand.")
    private int rises = 5;

    @Option(names = "--sensor", description = "tags, kinect, full, wearable, or a camera: side or frontal.")
    private Observer sensor = Observer.KINECT;

    @Option(names = "--height", paramLabel = "M", description = "The walker's height.")
    private double heightM = 1.72;

    @Option(names = "--pace", description = "1 is comfortable; from 0.3 to 1.4.")
    private double pace = 1;

    @Option(names = "--noise", paramLabel = "MM", description = "Standard deviation of the sensor's noise.")
    private double noiseMm = 3;

    @Option(names = "--seconds", paramLabel = "S", description = "Length.")
    private double seconds = 10;

    @Option(names = "--rate", paramLabel = "HZ", description = "Frame rate.")
    private double rateHz = 30;

    @Option(names = "--seed", description = "Decides the walker's own style and the noise.")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        if (!out.toString().matches("(?is).*\\.csv")) {
            throw wrongUsage(
                    out + ": a simulated walk is written as .csv; gaitscope convert makes other formats of it.");
        }
        if (seconds * rateHz > 1_000_000) {
            throw wrongUsage("At most 1,000,000 frames can be simulated.");
        }
        Side affected = side == Laterality.BOTH ? null : side == Laterality.LEFT ? Side.LEFT : Side.RIGHT;
        checkDestination(out);
        Recording recording = checked(() -> sensor.observe(
                acted(new Walker(condition, affected, severity, heightM, pace, incident, seconds, seed, signs)),
                noiseMm / 1000,
                seed));
        writeKeeping(out, draft -> CsvWriter.write(recording, draft));
        return 0;
    }

    private Recording acted(Walker walker) {
        if (test == null) {
            return walker.walk(rateHz);
        }
        if (incident != null || test == TimedTest.Kind.TIMED_WALK) {
            throw wrongUsage("--test is up_and_go or sit_to_stand, and takes no --change.");
        }
        return (test == TimedTest.Kind.UP_AND_GO
                        ? Performance.upAndGo(walker, rateHz)
                        : Performance.sitToStand(walker, rises, rateHz))
                .recording();
    }
}
