package org.gaitscope.formats.internal.poses;

import java.util.Collections;
import java.util.List;
import org.gaitscope.formats.Skeleton;
import org.gaitscope.formats.internal.Names;

/** What the readers need to know of a tracker's {@link Skeleton} beyond the order of its joints. */
public final class SkeletonNames {
    private SkeletonNames() {}

    /** Whether a joint's third number is a confidence, not a depth. */
    public static boolean isFlat(Skeleton skeleton) {
        return skeleton == Skeleton.BODY_25 || skeleton == Skeleton.COCO_18 || skeleton == Skeleton.COCO_17;
    }

    /** Names that are only a running number ("landmark_0", "j1") become those of the tracker with that many joints. */
    public static List<String> named(List<String> names, boolean flat) {
        List<String> keys = names.stream().map(Names::key).toList();
        boolean numbered = keys.stream()
                .allMatch(key -> key.matches("(|j|p|kp|lm|joint|point|keypoint|landmark|pose|poselandmark)\\d{1,2}"));
        if (!numbered) {
            return names;
        }
        List<Integer> numbers = keys.stream()
                .map(key -> Integer.parseInt(key.replaceAll("\\D", "")))
                .toList();
        int first = numbers.isEmpty() ? 0 : Collections.min(numbers);
        return Skeleton.of(names.size(), flat)
                .filter(skeleton -> Collections.max(numbers) - first < names.size())
                .map(skeleton -> numbers.stream()
                        .map(number -> skeleton.names().get(number - first))
                        .toList())
                .orElse(names);
    }
}
