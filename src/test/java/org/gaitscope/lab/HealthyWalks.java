package org.gaitscope.lab;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gaitscope.learning.Finding;

/** Every real walk of a person whom its authors call healthy. */
public final class HealthyWalks {
    private HealthyWalks() {}

    public static List<StarterWalks.Walk> all() {
        return Stream.concat(
                        Stream.of(
                                        "side-view-patients",
                                        "kinect-acted",
                                        "acted-knee-ankle",
                                        "older-adults-bvh",
                                        "corridor-walks",
                                        "stroke-markers")
                                .flatMap(folder -> StarterWalks.listed(folder, Finding.NORMAL::equals).stream()),
                        Stream.of(
                                        StarterWalks.unlisted("lab-c3d", SharedData.HEALTHY_LAB, Finding.NORMAL),
                                        StarterWalks.unlisted("healthy-trc", ".*", Finding.NORMAL),
                                        StarterWalks.unlisted("bvh-walks", SharedData.PLAIN_BVH, Finding.NORMAL))
                                .flatMap(Function.identity()))
                .toList();
    }
}
