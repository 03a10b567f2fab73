package org.gaitscope.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gaitscope.learning.Laterality;
import org.gaitscope.learning.Manifest;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Side;
import org.gaitscope.motion.Words;
import org.gaitscope.simulation.Observer;
import org.gaitscope.simulation.Walker;
import org.jspecify.annotations.Nullable;

/** The labelled walks that the starter model learns from, and those it is only tested on. */
public final class StarterWalks {
    /** A walk, named by the collection it comes from. */
    public record Walk(
            String source,
            String person,
            String label,
            @Nullable Laterality side,
            Recording recording) {}

    public static final List<String> CREDITS = List.of(
            "Kour, Gupta and Arora, KOA-PD-NM, doi:10.17632/44pfnysy89.1; keypoints by clauciorank/pose-estimation-KOA-classification",
            "Jun et al. 2020, doi:10.1109/ACCESS.2020.3013029",
            "Chaaraoui, Padilla-López and Flórez-Revuelta 2015",
            "SPHERE walking set, University of Bristol",
            "Rueangsirarak et al. 2018, doi:10.1109/TNSRE.2018.2880871",
            "Shida et al. 2023 and Fukuchi et al. 2018 (CC BY 4.0); biomechZoo",
            "ACCAD Open Motion Project (CC BY 3.0); hpgit/HumanFoot; mocap.cs.cmu.edu, funded by NSF EIA-0196217",
            "SmartFallMM, Texas State University");

    private StarterWalks() {}

    public static List<Walk> listed(String folder) {
        return listed(folder, label -> true);
    }

    static List<Walk> listed(String folder, Predicate<String> labelled) {
        try {
            return Manifest.read(SharedData.path(folder + "/manifest.csv")).stream()
                    .filter(entry -> labelled.test(entry.label()))
                    .map(entry -> new Walk(
                            folder,
                            folder + entry.person(),
                            entry.label(),
                            entry.side(),
                            SharedData.read(entry.file())))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Stream<Walk> unlisted(String folder, String pattern, String label) {
        return SharedData.files(folder, pattern).stream()
                .map(file -> new Walk(folder, SharedData.personOf(file), label, null, SharedData.read(file)));
    }

    public static List<Walk> real() {
        return Stream.of(
                        Stream.of(
                                        "side-view-patients",
                                        "kinect-acted",
                                        "acted-knee-ankle",
                                        "acted-stroke-parkinsons",
                                        "older-adults-bvh")
                                .flatMap(folder -> listed(folder).stream()),
                        unlisted("lab-c3d", SharedData.HEALTHY_LAB, "normal"),
                        unlisted("lab-c3d", "figshare_pd.*", "parkinsons"),
                        unlisted("bvh-walks", SharedData.PLAIN_BVH, "normal"),
                        unlisted("falls/no-fall", ".*", "normal"))
                .flatMap(Function.identity())
                .toList();
    }

    /** Every class, normal included, so that being simulated says nothing about the class. */
    public static List<Walk> simulated() {
        List<Walk> walks = new ArrayList<>();
        Random random = new Random(1);
        for (Walker.Condition condition : EnumSet.range(Walker.Condition.NORMAL, Walker.Condition.BACK_PAIN)) {
            for (int i = 0; i < 60; i++) {
                Side side = Side.values()[i % 2];
                boolean normal = condition == Walker.Condition.NORMAL;
                Walker walker = new Walker(
                        condition,
                        side,
                        0.5 + 0.5 * random.nextDouble(),
                        1.5 + 0.4 * random.nextDouble(),
                        normal ? 0.6 + 0.55 * random.nextDouble() : 0.8 + 0.3 * random.nextDouble(),
                        null,
                        6,
                        1000 + walks.size());
                walks.add(new Walk(
                        "simulator",
                        "simulated" + walks.size(),
                        Words.id(condition),
                        normal ? null : Laterality.of(side),
                        Observer.FULL.observe(walker.walk(30), 0.02 * random.nextDouble(), i)));
            }
        }
        return walks;
    }
}
