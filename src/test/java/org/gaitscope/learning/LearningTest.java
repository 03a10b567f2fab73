package org.gaitscope.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gaitscope.motion.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LearningTest {
    @TempDir
    Path folder;

    @Test
    void aManifestFromASpreadsheetIsRead() throws IOException {
        Path walk = Files.createFile(Files.createDirectory(folder.resolve("a")).resolve("Jörg; 1.csv"));
        Path manifest = Files.write(
                folder.resolve("m.csv"),
                "Study 4\r\n\r\nFile;PERSON;Label;Side;Start_s;End_s;;\r\n\"a\\Jörg; 1.csv\"; p1 ;Normal;L;1,5;2;;\r\n;;;;\r\n"
                        .getBytes(Charset.forName("windows-1252")));
        assertThat(Manifest.read(manifest))
                .containsExactly(new Manifest.Entry(walk, "p1", "normal", Laterality.LEFT, "", new Interval(1.5, 2)));
    }

    @Test
    void aBadManifestRowIsNamedByLine() throws IOException {
        Path manifest = Files.writeString(
                folder.resolve("m.csv"), "file,person,label,side\nm.csv,p,normal,\nm.csv,p,limp,up\n");
        assertThatThrownBy(() -> Manifest.read(manifest)).hasMessageContaining("m.csv: line 3: the side \"up\"");
    }

    @Test
    void noPersonIsOnBothSidesOfAFold() {
        List<Integer> walks = IntStream.range(0, 90).boxed().toList();
        List<Folds.Fold<Integer>> folds = Folds.of(walks, walk -> "p" + walk / 4, walk -> "c" + walk % 3, 5);
        assertThat(folds.stream().flatMap(fold -> fold.test().stream())).containsExactlyInAnyOrderElementsOf(walks);
        assertThat(folds)
                .allSatisfy(fold -> assertThat(fold.train())
                        .noneMatch(a -> fold.test().stream().anyMatch(b -> a / 4 == b / 4)));
    }

    @Test
    void undeterminedIsWrongButNeitherAFalseAlarmNorAMiss() {
        Scores scores = new Scores(
                Stream.of("normal normal", "normal undetermined", "normal limp", "normal normal", "limp limp")
                        .map(pair -> new Scores.Outcome("p", pair.split(" ")[0], pair.split(" ")[1], 1, 0))
                        .toList());
        assertThat(List.of(scores.accuracy(), scores.balancedAccuracy(), scores.falseAlarms(), scores.misses()))
                .containsExactly(0.6, 0.75, 0.25, 0.0);
    }

    @Test
    void logisticRegressionRecoversKnownOdds() {
        Logistic model = Logistic.fit(
                List.of(
                        new Logistic.Row(new double[] {0}, "a", 3),
                        new Logistic.Row(new double[] {0}, "b", 1),
                        new Logistic.Row(new double[] {1}, "a", 1),
                        new Logistic.Row(new double[] {1}, "b", 9)),
                1e-9);
        assertThat(model.probabilities(new double[] {0}, 1)[0]).isCloseTo(0.75, within(1e-3));
        assertThat(model.probabilities(new double[] {1}, 1)[1]).isCloseTo(0.9, within(1e-3));
    }
}
