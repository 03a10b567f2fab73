package org.gaitscope;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> LAYERS = List.of(
            List.of("motion"),
            List.of("formats", "simulation"),
            List.of("capture"),
            List.of("gait"),
            List.of("learning"),
            List.of("change", "health", "lesion", "wearable"),
            List.of("review"),
            List.of("clinic"),
            List.of("report", "monitor"));

    @Test
    void aPackageUsesOnlyTheLayersBeforeIt() {
        JavaClasses engine = new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("org.gaitscope");
        assertThat(engine)
                .isNotEmpty()
                .allSatisfy(from -> from.getDirectDependenciesFromSelf().forEach(dependency -> {
                    String to =
                            dependency.getTargetClass().getBaseComponentType().getPackageName();
                    if (to.startsWith("org.gaitscope") && !to.equals(from.getPackageName())) {
                        assertThat(layer(to)).as(dependency.getDescription()).isLessThan(layer(from.getPackageName()));
                    }
                }));
    }

    private static int layer(String name) {
        return IntStream.range(0, LAYERS.size())
                .filter(i -> LAYERS.get(i).contains(name.replace("org.gaitscope.", "")))
                .findFirst()
                .orElseThrow();
    }
}
