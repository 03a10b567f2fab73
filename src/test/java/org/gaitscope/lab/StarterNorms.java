package org.gaitscope.lab;

import java.io.IOException;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Norms;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.learning.Finding;
import org.gaitscope.learning.Manifest;
import org.gaitscope.motion.Recording;
import org.gaitscope.simulation.Observer;

/** Rebuilds resources/norms.json from the healthy public recordings. */
public final class StarterNorms {
    private StarterNorms() {}

    public static void main(String[] arguments) throws IOException {
        Norms norms = laboratory()
                .with(unlisted("Healthy adults in motion capture", "bvh-walks", SharedData.PLAIN_BVH))
                .with(listed("Healthy adults, Kinect v2", "kinect-acted", recording -> recording))
                .with(listed(
                        "Healthy adults' Kinect walks, projected to a frontal view",
                        "kinect-acted",
                        recording -> Observer.FRONTAL.observe(recording, 0.005, 1)))
                .with(listed("Healthy adult controls, OpenPose", "side-view-patients", recording -> recording));
        Json.write(SharedData.PROJECT.resolve("resources/norms.json"), norms);
        norms.kinds().forEach((kind, norm) -> System.out.println(kind.label() + ": " + norm.describe()));
    }

    private static Norms laboratory() {
        return Norms.build(
                "Healthy adults and children, in several laboratories",
                HealthyWalks.all().stream()
                        .filter(walk -> SourceKind.of(walk.recording()) == SourceKind.MARKERS)
                        .collect(Collectors.groupingBy(
                                StarterWalks.Walk::person,
                                TreeMap::new,
                                Collectors.mapping(walk -> Gait.of(walk.recording()), Collectors.toList()))));
    }

    private static Norms unlisted(String population, String folder, String pattern) {
        return Norms.build(
                population,
                SharedData.files(folder, pattern).stream()
                        .collect(Collectors.groupingBy(
                                SharedData::personOf,
                                TreeMap::new,
                                Collectors.mapping(file -> Gait.of(SharedData.read(file)), Collectors.toList()))));
    }

    private static Norms listed(String population, String folder, UnaryOperator<Recording> view) throws IOException {
        return Norms.build(
                population,
                Manifest.read(SharedData.path(folder + "/manifest.csv")).stream()
                        .filter(entry -> entry.label().equals(Finding.NORMAL))
                        .collect(Collectors.groupingBy(
                                Manifest.Entry::person,
                                TreeMap::new,
                                Collectors.mapping(
                                        entry -> Gait.of(view.apply(SharedData.read(entry.file()))),
                                        Collectors.toList()))));
    }
}
