package org.gaitscope.clinic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.clinic.internal.Mergers;
import org.gaitscope.clinic.internal.store.PatientRows;
import org.gaitscope.formats.SafeFiles;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Interval;
import org.gaitscope.motion.Progress;
import org.gaitscope.motion.Side;
import org.gaitscope.simulation.Walker;

/** Uses a workspace at random, slips, damage and wrong clocks included, beside a plain model of what should be in it. */
public final class EverydayUse {
    private static final int WALKS = 5;
    private static final int IDENTIFIERS = 4;

    private static final Duration YEAR = Duration.ofDays(365);

    /** A state that can be restored. */
    private record Saved(Ledger ledger, Set<String> recordings, boolean foreign) {}

    private final Path temp;
    private final Random random;
    private final WorkspaceFolder folder;
    private final Backups backups;
    private final List<Path> walks = new ArrayList<>();
    private Workspace workspace;
    private LocalDate today = LocalDate.of(2026, 1, 1);
    private Duration clockError = Duration.ZERO;
    private int serial;
    private long highestSessionId;

    // The model.
    private Ledger live;
    private boolean foreign;
    private final Set<String> stored = new HashSet<>();
    private final Map<Path, Saved> copies = new TreeMap<>();
    private final Map<Path, Saved> fullBackups = new TreeMap<>();
    /** The uid of the person, or the name of the visit, that each text goes with. */
    private final Map<String, String> goesWith = new HashMap<>();
    /** Everyone that each visit was ever filed under. */
    private final Map<String, Set<String>> owners = new HashMap<>();

    private final Set<List<String>> everMerged = new HashSet<>();
    private final Safekept kept;

    EverydayUse(Store store, Path temp, long seed) throws IOException {
        this.temp = temp;
        random = new Random(seed);
        for (int walk = 0; walk < WALKS; walk++) {
            walks.add(Walks.save(
                    Walks.kinect(Walker.Condition.STIFF_KNEE, Side.LEFT, walk), temp.resolve(walk + ".csv")));
        }
        backUpAnotherClinic();
        folder = store.at(temp.resolve("workspace"));
        backups = new Backups(folder);
        kept = new Safekept(folder.layout(), temp);
        begin(folder);
    }

    private void begin(WorkspaceFolder place) throws IOException {
        workspace = Workspace.open(place);
        workspace.set("mail", "set");
        live = Ledger.of(workspace.database);
        stored.clear();
        highestSessionId = 0;
        importAWalk();
    }

    /** Its patients have the same identifiers and numbers, and even the same recordings. */
    private void backUpAnotherClinic() throws IOException {
        begin(new WorkspaceFolder(temp.resolve("another")));
        importAWalk();
        importAWalk();
        Path file = temp.resolve("another.zip");
        new Backups(workspace.folder()).write(workspace, file, Progress.SILENT);
        fullBackups.put(file, new Saved(live, live.hashes(), true));
        workspace.close();
    }

    void run(int steps) throws IOException {
        try {
            for (int step = 0; step < steps; step++) {
                switch (random.nextInt(23)) {
                    case 0, 1, 2, 3 -> importAWalk();
                    case 4 -> annotate();
                    case 5 -> judge();
                    case 6, 7 -> copyTheDay();
                    case 8 -> backUp();
                    case 9, 10 -> restoreAny();
                    case 11 -> restoreKeeping(temp.resolve("another.zip"));
                    case 12, 13 -> erase();
                    case 14, 15 -> moveOrBin();
                    case 16, 17 -> merge();
                    case 18 -> undoAMerge();
                    case 19 -> jumpTheClock();
                    case 20 -> loseARecording();
                    case 21 -> ruinACopy();
                    default -> loseTheDatabase();
                }
                checkTheWorkspace();
            }
            kept.check();
        } finally {
            workspace.close();
        }
    }

    private <T> Optional<T> any(Collection<T> things) {
        return things.isEmpty()
                ? Optional.empty()
                : Optional.of(List.copyOf(things).get(random.nextInt(things.size())));
    }

    private String text(String kind, String owner) {
        goesWith.put(kind + ++serial, owner);
        return kind + serial;
    }

    private String uid(Patient patient) throws IOException {
        return PatientRows.uid(workspace.database, patient.id());
    }

    private void file(String visit, Ledger.Visit filed) {
        live.visits().put(visit, filed);
        owners.computeIfAbsent(visit, any -> new HashSet<>()).add(filed.owner());
    }

    /** An identifier that was erased, or that a restore undid, comes again for a namesake. Some are pasted with an invisible character. */
    private void importAWalk() throws IOException {
        String identifier = "P" + random.nextInt(IDENTIFIERS);
        Path walk = walks.get(random.nextInt(WALKS));
        String hash = SafeFiles.hash(walk);
        String owner = live.people().entrySet().stream()
                .filter(person -> person.getValue().identifier().equals(identifier))
                .map(person -> live.current(person.getKey()))
                .findAny()
                .orElse(null);
        owner = owner == null ? addPatient(identifier) : owner;
        Ledger.Visit filed = new Ledger.Visit(owner, hash, false);
        boolean again =
                live.visits().containsValue(filed) || live.visits().containsValue(new Ledger.Visit(owner, hash, true));
        String visit = "visit" + ++serial;
        Intake.Outcome outcome = Clinics.take(
                        workspace,
                        identifier + (random.nextBoolean() ? "" : "\u200B"),
                        Files.copy(walk, temp.resolve(visit)))
                .get(0);
        Files.delete(temp.resolve(visit));
        assertThat(outcome.session()).as(outcome.message()).isNotNull();
        assertThat(outcome.duplicate()).as(outcome.message()).isEqualTo(again);
        stored.add(hash);
        file(outcome.session().fileName(), filed);
        if (!again) {
            goesWith.put(visit, visit);
            assertThat(outcome.session().id()).isGreaterThan(highestSessionId);
            highestSessionId = outcome.session().id();
        }
    }

    private String addPatient(String identifier) throws IOException {
        String name = "person" + ++serial;
        String notes = "remark" + serial + ".";
        String uid = uid(workspace.patients().save(new Patient(0, identifier, name, null, "", null, null, notes)));
        goesWith.put(name, uid);
        goesWith.put(notes, uid);
        live.people().put(uid, new Ledger.Person(identifier, name, notes, ""));
        return uid;
    }

    private void annotate() throws IOException {
        Session session = any(workspace.sessions().all()).orElse(null);
        if (session != null) {
            Mark mark = Mark.interval(text("note", session.fileName()), new Interval(0, 1));
            Annotation note = new Annotation(
                    UUID.randomUUID().toString(),
                    mark,
                    workspace.audit().author(),
                    Instant.now().plus(clockError),
                    false);
            workspace.annotations().add(session.id(), note, List.of());
            live.entries().put(mark.label(), session.fileName());
            assertThat(workspace.annotations().of(session.id()).stream()
                            .filter(each -> each.mark().kind() == mark.kind())
                            .map(Annotation::madeAt))
                    .isSorted();
        }
    }

    private void judge() throws IOException {
        Alarm alarm = any(workspace.alarms().unreviewed()).orElse(null);
        if (alarm != null) {
            String visit = workspace.sessions().get(alarm.sessionId()).fileName();
            String note = text("verdict", visit);
            workspace
                    .alarms()
                    .judge(
                            alarm,
                            random.nextBoolean() ? Alarm.Ruling.CONFIRMED : Alarm.Ruling.REJECTED,
                            "",
                            null,
                            note);
            live.entries().put(note, visit);
        }
    }

    private void moveOrBin() throws IOException {
        Patient from = any(workspace.patients().search("")).orElse(null);
        Session session =
                from == null ? null : any(workspace.sessions().of(from.id())).orElse(null);
        if (session != null && random.nextInt(3) == 0) {
            workspace.sessions().bin(session.id(), !session.binned());
            file(session.fileName(), new Ledger.Visit(uid(from), session.contentHash(), !session.binned()));
        } else if (session != null) {
            Patient to = any(workspace.patients().search("")).orElseThrow();
            workspace.sessions().move(session.id(), to.id());
            file(session.fileName(), live.visits().get(session.fileName()).of(uid(to)));
        }
    }

    /** Some are undone at once, which must leave everything as it was. */
    private void merge() throws IOException {
        Patient from = any(workspace.patients().search("")).orElse(null);
        Patient into = any(workspace.patients().search("")).orElse(null);
        if (from == null || from.equals(into)) {
            return;
        }
        new Mergers(workspace).merge(from.id(), into.id());
        if (random.nextInt(3) == 0) {
            new Mergers(workspace).undo(from.id());
            return;
        }
        everMerged.add(List.of(uid(from), uid(into)));
        String notes =
                into.notes().contains(from.notes()) ? into.notes() : (into.notes() + "\n" + from.notes()).strip();
        live.people()
                .put(
                        uid(into),
                        new Ledger.Person(
                                into.identifier(), into.name().isEmpty() ? from.name() : into.name(), notes, ""));
        live.people().put(uid(from), new Ledger.Person(from.identifier(), from.name(), from.notes(), uid(into)));
        for (Map.Entry<String, Ledger.Visit> visit : Map.copyOf(live.visits()).entrySet()) {
            if (visit.getValue().owner().equals(uid(from))) {
                file(visit.getKey(), visit.getValue().of(uid(into)));
            }
        }
    }

    /** Only visits that once were that record's may change hands, and nothing may go. */
    private void undoAMerge() throws IOException {
        String uid = any(live.people().keySet().stream()
                        .filter(each -> !live.current(each).equals(each))
                        .sorted(Comparator.comparing(
                                each -> live.people().get(each).name()))
                        .toList())
                .orElse(null);
        if (uid == null) {
            return;
        }
        new Mergers(workspace)
                .undo(workspace.patients().withUid(uid).orElseThrow().id());
        Ledger after = Ledger.of(workspace.database);
        assertThat(after.texts()).isEqualTo(live.texts());
        assertThat(after.current(uid)).isEqualTo(uid);
        after.visits().forEach((name, visit) -> {
            if (!visit.equals(live.visits().get(name))) {
                assertThat(visit.owner()).isEqualTo(uid).isIn(owners.get(name));
            }
        });
        live = after;
    }

    /** A mail that was sent by the wrong clock must hold back no other. */
    private void jumpTheClock() throws IOException {
        today = today.minusDays(clockError.toDays());
        clockError = clockError.isZero() ? YEAR.multipliedBy(random.nextBoolean() ? 1 : -1) : Duration.ZERO;
        today = today.plusDays(clockError.toDays());
        Instant quietSince = Instant.now().minus(Duration.ofMinutes(10));
        List<Alarm> waiting = workspace.alarms().unsent(quietSince);
        if (!waiting.isEmpty() && !clockError.isZero()) {
            workspace.alarms().mailed(waiting.subList(0, 1), Instant.now().plus(clockError));
            assertThat(workspace.alarms().unsent(quietSince)).isEqualTo(waiting.subList(1, waiting.size()));
        }
    }

    /** At times so many days pass that old copies are dropped. */
    private void copyTheDay() throws IOException {
        if (folder.isShared()) {
            return;
        }
        for (int days = random.nextInt(8) == 0 ? 15 : 1; days > 0; days--) {
            today = today.plusDays(days > 1 ? 1 : random.nextInt(2));
            backups.roll(workspace, today);
            copies.put(
                    folder.layout().backups().resolve("daily-" + today + ".db"),
                    new Saved(live.copy(), Set.of(), foreign));
        }
        copies.keySet().removeIf(Files::notExists);
        kept.inSomeCopy.addAll(live.texts());
        if (!live.people().isEmpty()) {
            assertThat(backups.latestCopy().flatMap(Ledger::of)).contains(live);
        }
    }

    private void backUp() throws IOException {
        Path file = temp.resolve("disk/backup" + random.nextInt(2) + ".zip");
        Backups.Outcome outcome = backups.save(workspace, file, Progress.SILENT);
        assertThat(outcome.faults()).hasSameSizeAs(missing());
        Set<String> saved = live.hashes();
        saved.retainAll(stored);
        Saved earlier = fullBackups.put(file, new Saved(live.copy(), saved, foreign));
        if (outcome.kept() != null) {
            fullBackups.put(outcome.kept(), earlier);
        }
        kept.inSomeBackup.addAll(live.texts());
    }

    private void restoreAny() throws IOException {
        restoreKeeping(anySource());
    }

    private Path anySource() {
        return any(Stream.concat(copies.keySet().stream(), fullBackups.keySet().stream())
                        .toList())
                .orElseThrow();
    }

    private void restoreKeeping(Path source) throws IOException {
        Saved before = new Saved(live, Set.of(), foreign);
        Backups.Outcome outcome = restore(source);
        boolean wayBack = source.getFileName().toString().startsWith("before-restore");
        assertThat(outcome.warning() != null).isEqualTo(foreign != before.foreign && !wayBack);
        copies.put(outcome.kept(), before);
        kept.inSomeCopy.addAll(before.ledger.texts());
    }

    private Backups.Outcome restore(Path source) throws IOException {
        Backups.Outcome outcome = backups.bringBack(source, Progress.SILENT);
        Saved saved = fullBackups.getOrDefault(source, copies.get(source));
        live = saved.ledger.copy();
        foreign = saved.foreign;
        kept.erased.removeAll(live.texts());
        // A backup also holds recordings that only a lost session named.
        stored.addAll(workspace.originals.stored());
        assertThat(stored).containsAll(saved.recordings);
        assertThat(outcome.faults()).hasSameSizeAs(missing());
        return outcome;
    }

    /** A visit or a merged record that is only in copies, and was not always theirs, may go or stay. */
    private void erase() throws IOException {
        Patient patient = any(workspace.patients().search("")).orElse(null);
        if (patient == null) {
            return;
        }
        String uid = uid(patient);
        Set<String> gone = live.people().keySet().stream()
                .filter(each -> live.current(each).equals(uid))
                .collect(Collectors.toSet());
        Set<String> people = Set.copyOf(gone);
        Set<String> either = new HashSet<>(people);
        for (int round = 0; round < everMerged.size(); round++) {
            everMerged.stream()
                    .filter(pair ->
                            either.contains(pair.get(1)) && !live.people().containsKey(pair.get(0)))
                    .forEach(pair -> either.add(pair.get(0)));
        }
        owners.forEach((visit, ever) -> {
            Set<String> possible = live.visits().containsKey(visit)
                    ? Set.of(live.visits().get(visit).owner())
                    : ever;
            if (!Collections.disjoint(possible, either)) {
                (people.containsAll(possible) ? gone : either).add(visit);
            }
        });
        assertThat(workspace.eraseAndWarn(patient.id())).hasSizeGreaterThanOrEqualTo(kept.ruined.size());
        goesWith.forEach((text, owner) -> {
            if (gone.contains(owner)) {
                kept.erased.add(text);
            }
            if (gone.contains(owner) || either.contains(owner)) {
                kept.mayGo(text);
            }
        });
        live.people().keySet().removeAll(gone);
        live.visits().keySet().removeAll(gone);
        live.entries().values().removeAll(gone);
        kept.check();
        copies.replaceAll((copy, saved) -> new Saved(Ledger.of(copy).orElseThrow(), saved.recordings, saved.foreign));
        Set<String> needed = live.hashes();
        kept.ledgersOfCopies().forEach(copy -> needed.addAll(copy.hashes()));
        Set<String> left = workspace.originals.stored();
        stored.removeIf(hash -> !needed.contains(hash) && !left.contains(hash));
    }

    private void loseARecording() throws IOException {
        String hash = SafeFiles.hash(walks.get(random.nextInt(WALKS)));
        workspace.originals.delete(hash);
        stored.remove(hash);
    }

    private void ruinACopy() throws IOException {
        kept.check();
        Path copy = any(copies.keySet()).orElse(null);
        if (copy != null) {
            Files.writeString(copy, "ruined " + ++serial);
            copies.remove(copy);
            kept.wasRuined(copy);
        }
    }

    private void loseTheDatabase() throws IOException {
        if (folder.isShared() || (copies.isEmpty() && stored.isEmpty())) {
            return;
        }
        workspace.close();
        switch (random.nextInt(3)) {
            case 0 -> Files.delete(folder.layout().database());
            case 1 -> Files.write(folder.layout().database(), new byte[0]);
            default -> Files.writeString(folder.layout().database(), "garbage".repeat(999));
        }
        assertThatThrownBy(() -> Workspace.open(folder)).hasMessageContaining("gaitscope restore");
        restore(anySource());
        workspace = Workspace.open(folder);
        // The numbers given since the last copy went with the database.
        highestSessionId = 0;
    }

    private List<String> missing() {
        return live.hashes().stream().filter(hash -> !stored.contains(hash)).toList();
    }

    private void checkTheWorkspace() throws IOException {
        assertThat(Ledger.of(workspace.database)).isEqualTo(live);
        assertThat(workspace.originals.stored()).containsAll(stored);
        assertThat(workspace.verify(Progress.SILENT)).hasSameSizeAs(missing());
    }
}
