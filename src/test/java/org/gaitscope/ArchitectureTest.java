package org.gaitscope;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.IntStream;
import org.gaitscope.gait.Gait;
import org.gaitscope.motion.Joint;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> LAYERS = List.of(
            List.of("motion"),
            List.of("formats"),
            List.of("capture"),
            List.of("gait"),
            List.of("signs"),
            List.of("timed"),
            List.of("simulation"),
            List.of("learning"),
            List.of("change", "health", "lesion", "wearable"),
            List.of("review"),
            List.of("clinic"),
            List.of("report", "monitor"));

    /** Evidence comes after them, in the layer of the signs. */
    private static final List<String> STAGES = List.of("tracking", "placing", "timeline", "measuring");

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .importUrl(Joint.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void aPackageUsesOnlyTheLayersBeforeIt() {
        assertThat(ENGINE)
                .isNotEmpty()
                .allSatisfy(from -> from.getDirectDependenciesFromSelf().forEach(dependency -> {
                    String to =
                            dependency.getTargetClass().getBaseComponentType().getPackageName();
                    if (to.startsWith("org.gaitscope") && !topPackage(to).equals(topPackage(from.getPackageName()))) {
                        assertThat(layer(to)).as(dependency.getDescription()).isLessThan(layer(from.getPackageName()));
                    }
                }));
    }

    @Test
    void aStageUsesOnlyThoseBeforeItAndNeverTheFacade() {
        assertThat(ENGINE.stream().filter(type -> stage(type) >= 0))
                .isNotEmpty()
                .allSatisfy(from -> from.getDirectDependenciesFromSelf().forEach(dependency -> {
                    JavaClass to = dependency.getTargetClass().getBaseComponentType();
                    assertThat(stage(to)).as(dependency.getDescription()).isLessThanOrEqualTo(stage(from));
                    assertThat(to.isEquivalentTo(Gait.class))
                            .as(dependency.getDescription())
                            .isFalse();
                }));
    }

    private static int stage(JavaClass type) {
        return STAGES.indexOf(type.getPackageName().replace("org.gaitscope.gait.internal.", ""));
    }

    private static int layer(String name) {
        return IntStream.range(0, LAYERS.size())
                .filter(i -> LAYERS.get(i).contains(topPackage(name)))
                .findFirst()
                .orElseThrow();
    }

    /** A package's own subpackages are part of it. */
    private static String topPackage(String name) {
        return name.split("\\.")[2];
    }
}
