package org.gaitscope.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.gaitscope.gait.Gait;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.Method;
import org.gaitscope.learning.Model;
import org.gaitscope.learning.Split;
import org.gaitscope.learning.Training;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Models;

/** What {@code gaitscope evaluate} gives on each public collection, with the few checks that need more than a manifest. */
public final class Evaluations {
    private Evaluations() {}

    private static Training on(Method method, String folder) throws IOException {
        return SharedData.training(method, SharedData.path(folder + "/manifest.csv"));
    }

    private static void print(String title, Training training, Split split) {
        System.out.println(title + ", by " + Words.id(split) + ": "
                + training.evaluate(split, Progress.SILENT).describe());
        training.baselines(split, Progress.SILENT)
                .forEach(result -> System.out.println(
                        "  " + result.title() + ": " + result.scores().describe()));
    }

    private static void change() throws IOException {
        for (String view : List.of("3d", "frontal")) {
            Training training = Models.training(Method.CHANGE);
            for (Path manifest : SharedData.files("edited-walks/" + view, "(test|baseline).csv")) {
                Manifest.read(manifest).forEach(entry -> training.add(entry, Gait.of(SharedData.read(entry.file()))));
            }
            print("edited-walks " + view, training, Split.WALK);
        }
    }

    private static void health() throws IOException {
        for (String folder : List.of("side-view-patients", "kinect-acted", "acted-stroke-parkinsons")) {
            print(folder, on(Method.HEALTH, folder), Split.PERSON);
        }
        Training resampled = Models.training(Method.HEALTH);
        Manifest.read(SharedData.path("side-view-patients/manifest.csv"))
                .forEach(entry -> resampled.add(
                        entry, Gait.of(SharedData.read(entry.file()).resampled(25))));
        System.out.println("side-view-patients at 25 Hz: "
                + resampled.evaluate(Split.PERSON, Progress.SILENT).describe());
        Training older = Models.training(Method.HEALTH);
        Manifest.read(SharedData.path("older-adults-bvh/manifest.csv"))
                .forEach(entry -> older.add(
                        new Manifest.Entry(
                                entry.file(),
                                entry.person(),
                                Finding.isNormal(entry.label()) ? entry.label() : "abnormal",
                                null,
                                "",
                                null),
                        Gait.of(SharedData.read(entry.file()))));
        print("older-adults-bvh, normal or not", older, Split.PERSON);
    }

    private static void lesion() throws IOException {
        print("acted-knee-ankle", on(Method.LESION, "acted-knee-ankle"), Split.PERSON);
        Training kinect = on(Method.LESION, "kinect-acted");
        print("kinect-acted", kinect, Split.PERSON);
        print("kinect-acted", kinect, Split.WALK);
        long start = System.nanoTime();
        kinect.trainPublished("", Progress.SILENT);
        System.out.println("Training the published form with elimination, and scoring it for its card: "
                + Words.number((System.nanoTime() - start) / 1e9, 0) + " s");
    }

    private static void wearable() throws IOException {
        print("person1", on(Method.WEARABLE, "wearable-irregular/person1"), Split.TIME);
        Training second = on(Method.WEARABLE, "wearable-irregular/person2");
        print("person2", second, Split.TIME);
        Path other = SharedData.path("wearable-irregular/person2/trial2-regular.csv");
        Training leftOut = Models.training(Method.WEARABLE);
        leftOut.add(
                new Manifest.Entry(other, "person2", Finding.REGULAR, null, "", null), Gait.of(SharedData.read(other)));
        for (Model model : List.of(second.train(Progress.SILENT), second.trainPublished("", Progress.SILENT))) {
            System.out.println("person2's second regular trial called regular: "
                    + Words.percent(leftOut.score(model).accuracy()));
        }
    }

    public static void main(String[] arguments) throws IOException {
        for (Method method : arguments.length == 0
                ? List.of(Method.values())
                : List.of(Method.valueOf(arguments[0].toUpperCase(Locale.ROOT)))) {
            System.out.println(method.title());
            switch (method) {
                case CHANGE -> change();
                case HEALTH -> health();
                case LESION -> lesion();
                case WEARABLE -> wearable();
            }
        }
    }
}
