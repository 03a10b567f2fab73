package org.gaitscope.change;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gaitscope.gait.Gait;
import org.gaitscope.lab.SharedData;
import org.gaitscope.learning.Card;
import org.gaitscope.learning.Manifest;
import org.gaitscope.learning.ModelFiles;
import org.gaitscope.motion.Recording;
import org.gaitscope.simulation.Observer;

/** Rebuilds resources/models/change.json from healthy walks; the frontal and side views are projections of them. */
public final class StarterBaseline {
    private StarterBaseline() {}

    public static void main(String[] arguments) throws IOException {
        List<ChangeTraining.Walk> walks = new ArrayList<>();
        for (Path file : Stream.of(
                        SharedData.files("lab-c3d", SharedData.HEALTHY_LAB),
                        SharedData.files("bvh-walks", SharedData.PLAIN_BVH),
                        SharedData.files("falls/no-fall", ".*"))
                .flatMap(List::stream)
                .toList()) {
            Recording walk = SharedData.read(file);
            for (Observer observer : List.of(Observer.FULL, Observer.SIDE, Observer.FRONTAL)) {
                walks.add(new ChangeTraining.Walk(
                        walks.size(),
                        new Manifest.Entry(file, SharedData.personOf(file), "normal", null, "", null),
                        Gait.of(observer.observe(walk, 0.004, 1))));
            }
        }
        ChangeModel.Stored stored = ChangeTraining.stored(walks, null);
        Card card = stored.card();
        Card credited = new Card(
                "Starter baseline, from healthy walkers.",
                Map.of(),
                List.of(
                        "Fukuchi et al. 2018 (CC BY 4.0); biomechZoo",
                        "ACCAD Open Motion Project (CC BY 3.0); hpgit/HumanFoot; mocap.cs.cmu.edu, funded by NSF EIA-0196217",
                        "SmartFallMM, Texas State University"),
                card.walks(),
                card.people(),
                card.dataHash(),
                Map.of());
        ModelFiles.write(
                new ChangeModel(new ChangeModel.Stored(
                        stored.method(), stored.format(), credited, false, stored.baselines(), null)),
                SharedData.PROJECT.resolve("resources/models/change.json"));
    }
}
