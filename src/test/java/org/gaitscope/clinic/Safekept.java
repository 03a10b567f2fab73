package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gaitscope.clinic.internal.safekeeping.Copies;
import org.gaitscope.clinic.internal.store.Folders;
import org.gaitscope.clinic.internal.store.Layout;

/** The texts that the copies and backups of a workspace must hold, and those that they must not. */
final class Safekept {
    final Set<String> inSomeCopy = new HashSet<>();
    final Set<String> inSomeBackup = new HashSet<>();
    final Set<String> erased = new HashSet<>();
    final List<Path> ruined = new ArrayList<>();
    private final Layout layout;
    private final Path temp;

    Safekept(Layout layout, Path temp) {
        this.layout = layout;
        this.temp = temp;
    }

    void mayGo(String text) {
        inSomeCopy.remove(text);
        inSomeBackup.remove(text);
    }

    void wasRuined(Path copy) throws IOException {
        ruined.add(Files.copy(copy, temp.resolve("ruined" + ruined.size())));
        inSomeCopy.retainAll(textsInCopies());
    }

    /** What was ever saved still is, what was erased is in no copy, and no damaged copy was thrown away. */
    void check() throws IOException {
        Set<String> inCopies = textsInCopies();
        assertThat(inSomeCopy).allMatch(inCopies::contains);
        assertThat(erased).noneMatch(inCopies::contains);
        Set<String> inBackups = new HashSet<>();
        for (Path file : Folders.list(temp.resolve("disk"))) {
            try (FileSystem zip = FileSystems.newFileSystem(file)) {
                Path unzipped = Files.copy(
                        zip.getPath("gaitscope.db"), temp.resolve("unzipped"), StandardCopyOption.REPLACE_EXISTING);
                inBackups.addAll(Ledger.of(unzipped).orElseThrow().texts());
            }
        }
        assertThat(inSomeBackup).allMatch(inBackups::contains);
        List<Path> all = new Copies(layout).all();
        assertThat(ruined)
                .allSatisfy(twin -> assertThat(all)
                        .anySatisfy(
                                copy -> assertThat(Files.mismatch(copy, twin)).isNegative()));
    }

    List<Ledger> ledgersOfCopies() throws IOException {
        return new Copies(layout)
                .all().stream().map(Ledger::of).flatMap(Optional::stream).toList();
    }

    private Set<String> textsInCopies() throws IOException {
        return ledgersOfCopies().stream().flatMap(copy -> copy.texts().stream()).collect(Collectors.toSet());
    }
}
