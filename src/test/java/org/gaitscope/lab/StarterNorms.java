package org.gaitscope.lab;

import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Norms;
import org.gaitscope.gait.SourceKind;
import org.gaitscope.signs.Evidence;
import org.gaitscope.simulation.Observer;

/** Rebuilds resources/norms.json from the healthy public recordings. */
public final class StarterNorms {
    private StarterNorms() {}

    public static void main(String[] arguments) throws IOException {
        Norms norms = laboratory()
                .with(norms("Healthy adults in motion capture", "bvh-walks", Specimen::evidence))
                .with(norms("Healthy adults, Kinect v2", "kinect-acted", Specimen::evidence))
                .with(norms(
                        "Healthy adults' Kinect walks, projected to a frontal view",
                        "kinect-acted",
                        walk -> SharedData.evidence(
                                Observer.FRONTAL.observe(walk.recording(), 0.005, 1), GaitOptions.NONE)))
                .with(norms("Healthy adult controls, OpenPose", "side-view-patients", Specimen::evidence));
        Json.write(SharedData.PROJECT.resolve("resources/norms.json"), norms);
        norms.kinds().forEach((kind, norm) -> System.out.println(kind.label() + ": " + norm.describe()));
    }

    private static Norms laboratory() {
        return norms(
                "Healthy adults and children, in several laboratories",
                Catalogue.healthyWalksOfTheNorms().stream()
                        .filter(walk -> walk.review().gait().kind() == SourceKind.MARKERS)
                        .toList(),
                Specimen::evidence);
    }

    private static Norms norms(String population, String collection, Function<Specimen, Evidence> reader) {
        return norms(population, Catalogue.of(collection, Specimen::isHealthyWalk), reader);
    }

    private static Norms norms(String population, List<Specimen> walks, Function<Specimen, Evidence> reader) {
        return Norms.build(
                population,
                walks.stream()
                        .collect(Collectors.groupingBy(
                                walk -> walk.collection() + walk.person(),
                                TreeMap::new,
                                Collectors.mapping(walk -> reader.apply(walk).gait(), Collectors.toList()))));
    }
}
