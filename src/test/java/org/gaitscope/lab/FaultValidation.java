package org.gaitscope.lab;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gaitscope.gait.GaitOptions;
import org.gaitscope.gait.Measure;
import org.gaitscope.lab.InjectedFault.Harm;
import org.gaitscope.motion.Recording;
import org.gaitscope.motion.Words;
import org.gaitscope.review.Review;
import org.gaitscope.review.Reviewer;

/** Puts each kind of tracker fault into every healthy real walk, and counts the reviews that it harms. */
public final class FaultValidation {
    private FaultValidation() {}

    public static void main(String[] arguments) {
        Random random = new Random(1);
        Map<String, Map<Harm, Integer>> counts = new LinkedHashMap<>();
        for (StarterWalks.Walk walk : HealthyWalks.all()) {
            Recording recording = walk.recording().withEvents(List.of());
            Review sound = Reviewer.starter().review(recording, GaitOptions.NONE);
            for (InjectedFault fault : InjectedFault.values()) {
                if (fault.suits(recording)
                        && sound.gait().parameters().get(Measure.CADENCE).isPresent()) {
                    Harm harm = Harm.between(
                            sound, Reviewer.starter().review(fault.putInto(recording, random), GaitOptions.NONE));
                    for (String row : List.of("all", Words.plain(fault), walk.source())) {
                        counts.computeIfAbsent(row, unused -> new EnumMap<>(Harm.class))
                                .merge(harm, 1, Integer::sum);
                    }
                }
            }
        }
        counts.forEach((row, harms) -> {
            double all = harms.values().stream().mapToInt(Integer::intValue).sum();
            int misled = harms.entrySet().stream()
                    .filter(each -> each.getKey().misleads())
                    .mapToInt(Map.Entry::getValue)
                    .sum();
            System.out.println(row + ": " + Words.percent(misled / all) + " misled " + harms);
        });
    }
}
