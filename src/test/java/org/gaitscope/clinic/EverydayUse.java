package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Side;
import org.gaitscope.simulation.Walker;

/**
 * Uses a workspace at random, slips and damage included, beside a plain model of what should be in it. Every patient,
 * session, annotation and verdict carries a text of its own, which is read back with plain SQL.
 */
public final class EverydayUse {
    private static final int WALKS = 5;
    private static final int IDENTIFIERS = 4;
    private static final String EVERY_TEXT = """
            SELECT notes FROM patient UNION ALL SELECT file_name FROM session UNION ALL SELECT note FROM alarm WHERE verdict IS NOT NULL
            UNION ALL SELECT label FROM annotation WHERE kind = 'interval' AND label LIKE 'note%'""";

    /**
     * Something that was acknowledged.
     *
     * @param walk for a session, which of the walks it is; else -1
     */
    private record Fact(String text, String identifier, int walk) {}

    private record Backup(Set<Fact> facts, Set<Integer> walks) {}

    private final Path temp;
    private final Random random;
    private final WorkspaceFolder folder;
    private final Backups backups;
    private final List<Path> walks = new ArrayList<>();
    private Workspace workspace;
    private LocalDate today = LocalDate.of(2026, 1, 1);
    private int serial;
    private long highestSessionId;

    // The model.
    private Set<Fact> live = new HashSet<>();
    private final Set<Integer> stored = new HashSet<>();
    private final Map<Path, Set<Fact>> copies = new TreeMap<>();
    private final Map<Path, Backup> fullBackups = new TreeMap<>();
    private final Set<Fact> inSomeCopy = new HashSet<>();
    private final Set<Fact> inSomeBackup = new HashSet<>();
    private final Set<Fact> erased = new HashSet<>();
    private final List<Path> ruined = new ArrayList<>();

    EverydayUse(Path temp, long seed) throws IOException {
        this.temp = temp;
        random = new Random(seed);
        folder = new WorkspaceFolder(temp.resolve("workspace"));
        backups = new Backups(folder);
        workspace = Workspace.open(folder);
        for (int walk = 0; walk < WALKS; walk++) {
            walks.add(Walks.save(
                    Walks.kinect(Walker.Condition.STIFF_KNEE, Side.LEFT, walk), temp.resolve(walk + ".csv")));
        }
    }

    public static void main(String[] arguments) throws IOException {
        int rounds = 200;
        int steps = 50;
        for (int seed = 0; seed < rounds; seed++) {
            Path temp = Files.createTempDirectory("gaitscope-soak");
            new EverydayUse(temp, seed).run(steps);
            FileUtils.deleteDirectory(temp.toFile());
        }
        System.out.println(rounds * steps + " random steps in " + rounds + " workspaces; nothing was lost.");
    }

    void run(int steps) throws IOException {
        try {
            for (int step = 0; step < steps; step++) {
                switch (random.nextInt(16)) {
                    case 0, 1, 2, 3 -> importAWalk();
                    case 4 -> annotate();
                    case 5 -> judge();
                    case 6, 7 -> copyTheDay();
                    case 8, 9 -> backUp();
                    case 10, 11 -> restore();
                    case 12 -> erase();
                    case 13 -> loseARecording();
                    case 14 -> ruinACopy();
                    default -> loseTheDatabase();
                }
                checkTheWorkspace();
            }
            checkWhatWasSaved();
        } finally {
            workspace.close();
        }
    }

    private <T> Optional<T> any(Collection<T> things) {
        return things.isEmpty()
                ? Optional.empty()
                : Optional.of(List.copyOf(things).get(random.nextInt(things.size())));
    }

    private String acknowledge(String kind, String identifier, int walk) {
        Fact fact = new Fact(kind + serial++, identifier, walk);
        live.add(fact);
        return fact.text;
    }

    private void importAWalk() throws IOException {
        String identifier = "P" + random.nextInt(IDENTIFIERS);
        int walk = random.nextInt(WALKS);
        if (live.stream().noneMatch(fact -> fact.identifier.equals(identifier))) {
            workspace
                    .patients()
                    .save(new Patient(0, identifier, "", null, "", null, null, acknowledge("person", identifier, -1)));
        }
        boolean again = live.stream().anyMatch(fact -> fact.identifier.equals(identifier) && fact.walk == walk);
        Path file = Files.copy(walks.get(walk), temp.resolve(again ? "again" : acknowledge("visit", identifier, walk)));
        Intake.Outcome outcome = Clinics.take(workspace, identifier, file).get(0);
        Files.delete(file);
        stored.add(walk);
        assertThat(outcome.duplicate()).as(outcome.message()).isEqualTo(again);
        if (!again) {
            assertThat(outcome.session().id()).isGreaterThan(highestSessionId);
            highestSessionId = outcome.session().id();
        }
    }

    private void annotate() throws IOException {
        Session session = any(workspace.sessions().all()).orElse(null);
        if (session != null) {
            String identifier = workspace.patients().get(session.patientId()).identifier();
            Clinics.annotate(
                    workspace, session, Mark.interval(acknowledge("note", identifier, -1), new Interval(0, 1)));
        }
    }

    private void judge() throws IOException {
        Alarm alarm = any(workspace.alarms().unreviewed()).orElse(null);
        if (alarm != null) {
            Alarm.Ruling ruling = random.nextBoolean() ? Alarm.Ruling.CONFIRMED : Alarm.Ruling.REJECTED;
            workspace.alarms().judge(alarm, ruling, "", null, acknowledge("verdict", alarm.patient(), -1));
        }
    }

    /** So many days pass that old copies are dropped. */
    private void copyTheDay() throws IOException {
        for (int days = random.nextInt(8) == 0 ? 15 : 1; days > 0; days--) {
            today = today.plusDays(days > 1 ? 1 : random.nextInt(2));
            backups.roll(workspace, today);
            copies.put(folder.backups().resolve("daily-" + today + ".db"), new HashSet<>(live));
        }
        copies.keySet().removeIf(Files::notExists);
        inSomeCopy.addAll(live);
    }

    private void backUp() throws IOException {
        Path file = temp.resolve("disk/backup" + random.nextInt(2) + ".zip");
        Backups.Outcome outcome = backups.save(workspace, file, Progress.SILENT);
        assertThat(outcome.faults()).hasSameSizeAs(missing());
        Set<Integer> saved = new HashSet<>(walksOf(live));
        saved.retainAll(stored);
        Backup earlier = fullBackups.put(file, new Backup(Set.copyOf(live), saved));
        if (outcome.kept() != null) {
            fullBackups.put(outcome.kept(), earlier);
        }
        inSomeBackup.addAll(live);
    }

    private void restore() throws IOException {
        Path source = anySource().orElse(null);
        if (source != null) {
            Set<Fact> before = live;
            copies.put(restore(source).kept(), before);
            inSomeCopy.addAll(before);
        }
    }

    private Optional<Path> anySource() {
        return any(Stream.concat(copies.keySet().stream(), fullBackups.keySet().stream())
                .toList());
    }

    private Backups.Outcome restore(Path source) throws IOException {
        Backups.Outcome outcome = backups.bringBack(source, Progress.SILENT);
        Backup backup = fullBackups.getOrDefault(source, new Backup(copies.get(source), Set.of()));
        live = new HashSet<>(backup.facts);
        erased.removeAll(live);
        // A backup also holds recordings that only a lost session named.
        IntStream.range(0, WALKS).filter(walk -> Files.exists(recording(walk))).forEach(stored::add);
        assertThat(stored).containsAll(backup.walks);
        assertThat(outcome.faults()).hasSameSizeAs(missing());
        return outcome;
    }

    private void erase() throws IOException {
        Patient patient = any(workspace.patients().search("")).orElse(null);
        if (patient == null) {
            return;
        }
        assertThat(workspace.eraseAndWarn(patient.id())).hasSizeGreaterThanOrEqualTo(ruined.size());
        Predicate<Fact> theirs = fact -> fact.identifier.equals(patient.identifier());
        Stream.concat(live.stream(), inSomeCopy.stream()).filter(theirs).forEach(erased::add);
        Stream.concat(Stream.of(live, inSomeCopy, inSomeBackup), copies.values().stream())
                .forEach(facts -> facts.removeIf(theirs));
        Set<Integer> needed = new HashSet<>(walksOf(live));
        needed.addAll(walksOf(inSomeCopy));
        stored.removeIf(walk -> !needed.contains(walk) && Files.notExists(recording(walk)));
        checkWhatWasSaved();
    }

    private void loseARecording() throws IOException {
        int walk = random.nextInt(WALKS);
        Files.deleteIfExists(recording(walk));
        stored.remove(walk);
    }

    private void ruinACopy() throws IOException {
        checkWhatWasSaved();
        Path copy = any(copies.keySet()).orElse(null);
        if (copy != null) {
            Files.writeString(copy, "ruined " + serial++);
            copies.remove(copy);
            ruined.add(Files.copy(copy, temp.resolve("ruined" + serial)));
            Set<String> elsewhere = textsInCopies();
            inSomeCopy.removeIf(fact -> !elsewhere.contains(fact.text));
        }
    }

    private void loseTheDatabase() throws IOException {
        Path source = anySource().orElse(null);
        if (source == null || (copies.isEmpty() && stored.isEmpty())) {
            return;
        }
        workspace.close();
        switch (random.nextInt(3)) {
            case 0 -> Files.delete(folder.database());
            case 1 -> Files.write(folder.database(), new byte[0]);
            default -> Files.writeString(folder.database(), "garbage".repeat(999));
        }
        assertThatThrownBy(() -> Workspace.open(folder)).hasMessageContaining("gaitscope restore");
        restore(source);
        workspace = Workspace.open(folder);
        // The numbers given since the last copy went with the database.
        highestSessionId = 0;
    }

    private Path recording(int walk) {
        try {
            return workspace.original(SafeFiles.hash(walks.get(walk)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Integer> walksOf(Set<Fact> facts) {
        return facts.stream()
                .map(Fact::walk)
                .filter(walk -> walk >= 0)
                .distinct()
                .toList();
    }

    private List<Integer> missing() {
        return walksOf(live).stream().filter(walk -> !stored.contains(walk)).toList();
    }

    private static List<String> texts(Set<Fact> facts) {
        return facts.stream().map(Fact::text).toList();
    }

    private void checkTheWorkspace() throws IOException {
        assertThat(workspace.database.texts(EVERY_TEXT)).containsExactlyInAnyOrderElementsOf(texts(live));
        assertThat(stored).allMatch(walk -> Files.exists(recording(walk)));
        assertThat(workspace.verify(Progress.SILENT)).hasSameSizeAs(missing());
    }

    /** What was ever saved still is, what was erased is in no copy, and no damaged copy was thrown away. */
    private void checkWhatWasSaved() throws IOException {
        Set<String> inCopies = textsInCopies();
        assertThat(texts(inSomeCopy)).allMatch(inCopies::contains);
        assertThat(texts(erased)).noneMatch(inCopies::contains);
        Set<String> inBackups = new HashSet<>();
        for (Path file : WorkspaceFolder.list(temp.resolve("disk"))) {
            try (FileSystem zip = FileSystems.newFileSystem(file)) {
                inBackups.addAll(textsIn(Files.copy(
                        zip.getPath("gaitscope.db"), temp.resolve("unzipped"), StandardCopyOption.REPLACE_EXISTING)));
            }
        }
        assertThat(texts(inSomeBackup)).allMatch(inBackups::contains);
        List<Path> all = new Copies(folder).all();
        assertThat(ruined)
                .allSatisfy(twin -> assertThat(all)
                        .anySatisfy(
                                copy -> assertThat(Files.mismatch(copy, twin)).isNegative()));
    }

    private Set<String> textsInCopies() throws IOException {
        Set<String> found = new HashSet<>();
        new Copies(folder).all().forEach(copy -> found.addAll(textsIn(copy)));
        return found;
    }

    private static List<String> textsIn(Path copy) {
        try (Database database = new Database(copy, true)) {
            return database.texts(EVERY_TEXT);
        } catch (IOException ruined) {
            return List.of();
        }
    }
}
