package org.gaitscope.wearable;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.formats.Json;
import org.gaitscope.formats.Recordings;
import org.gaitscope.lab.SharedData;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Folds;
import org.gaitscope.motion.Channels;
import org.gaitscope.motion.FootEvent;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Series;
import org.gaitscope.motion.Words;

/** Rebuilds resources/models/phase.json, and scores foot events with each person left out in turn. */
public final class StarterPhases {
    private static final double SAME_EVENT_S = 0.15;

    /** One foot's recording and its swings in samples, as the data's authors checked them. */
    record Foot(String person, Recording recording, int[][] swings) {
        List<Anfis.Row> rows() {
            Recording even = recording.resampled(GaitPhases.RATE_HZ);
            double[] pitch = PitchRate.of(
                            even,
                            Channels.sideOf(even.channels().names().get(0)).id() + "_foot",
                            true)
                    .orElseThrow();
            return IntStream.range(swings[0][0] - 100, Math.min(pitch.length, swings[swings.length - 1][1] + 50))
                    .filter(i -> i >= 0 && i % 2 == 0 && !Double.isNaN(pitch[i]))
                    .mapToObj(i -> new Anfis.Row(Swings.inputs(pitch, i), new double[] {
                        Stream.of(swings).anyMatch(swing -> i >= swing[0] && i < swing[1]) ? 1 : 0
                    }))
                    .toList();
        }

        /** For each true event, how far the nearest found one of its kind is. */
        DoubleStream errorsS(List<FootEvent> found) {
            return Stream.of(swings)
                    .flatMapToDouble(swing -> IntStream.of(0, 1)
                            .mapToDouble(end -> found.stream()
                                    .filter(event -> (event.type() == FootEvent.Type.FOOT_STRIKE) == (end == 1))
                                    .mapToDouble(event -> Math.abs(event.timeS() - swing[end] / 100.0))
                                    .min()
                                    .orElse(1)));
        }
    }

    private StarterPhases() {}

    static List<Foot> feet() throws IOException {
        List<Foot> feet = new ArrayList<>();
        for (Path file : SharedData.files("wearable-phase", ".*_[lr]f\\.txt")) {
            String name = file.getFileName().toString();
            JsonNode truth = Json.mapper()
                    .readTree(file.resolveSibling(name.replaceFirst("_.*", ".json"))
                            .toFile());
            feet.add(new Foot(
                    name.split("-")[0],
                    Recordings.read(file),
                    Json.mapper()
                            .treeToValue(
                                    truth.get(name.contains("_lf") ? "LeftFootEvents" : "RightFootEvents"),
                                    int[][].class)));
        }
        return feet;
    }

    /** The last person validates. */
    static Anfis train(List<Foot> feet) {
        Function<List<Foot>, List<Anfis.Row>> rows =
                some -> some.stream().flatMap(foot -> foot.rows().stream()).toList();
        Anfis.Settings settings = new Anfis.Settings(20, 1e-4, 40);
        return Anfis.train(
                        rows.apply(feet.subList(0, feet.size() - 2)),
                        rows.apply(feet.subList(feet.size() - 2, feet.size())),
                        settings)
                .system()
                .solved(rows.apply(feet), settings.ridge());
    }

    public static void main(String[] arguments) throws IOException {
        List<Foot> feet = feet();
        DoubleStream.Builder all = DoubleStream.builder();
        int detected = 0;
        for (Folds.Fold<Foot> fold : Folds.of(feet, Foot::person, foot -> "", 10)) {
            Anfis system = train(fold.train());
            for (Foot foot : fold.test()) {
                List<FootEvent> events = GaitPhases.of(foot.recording, system).events();
                detected += events.size();
                foot.errorsS(events).forEach(all);
            }
        }
        double[] errors = all.build().toArray();
        double[] found =
                Arrays.stream(errors).filter(error -> error < SAME_EVENT_S).toArray();
        System.out.println(
                found.length + " of " + errors.length + " events found, " + Words.number(1000 * Series.mean(found), 1)
                        + " ms off on average; " + (detected - found.length) + " others detected");
        Json.write(
                SharedData.PROJECT.resolve("resources/models/phase.json"),
                new GaitPhases.Stored(
                        1,
                        new Card(
                                "Starter model, from healthy walkers with a sensor on each foot.",
                                Map.of(),
                                List.of("Voisard et al. 2023, IPOL 497"),
                                Map.of("normal", feet.size() / 2L),
                                feet.size() / 2,
                                Card.hash(feet.stream().map(foot -> Arrays.deepToString(foot.swings))),
                                Map.of("events_found_by_person", (double) found.length / errors.length)),
                        train(feet)));
    }
}
