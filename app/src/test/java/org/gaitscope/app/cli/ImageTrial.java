package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.app.cli.common.FilePassword;
import org.gaitscope.capture.LoopbackCamera;
import org.gaitscope.clinic.Server;
import org.gaitscope.clinic.ThrowawayServer;
import org.gaitscope.formats.EveryFormat;
import org.gaitscope.report.Format;
import org.opentest4j.TestAbortedException;

/** Uses an app image as a clinic would, in an empty environment. Its runtime has few modules, and only use shows that one is missing. */
public final class ImageTrial {
    private final Path launcher;
    private final Path temp;
    private final Map<String, String> variables = new HashMap<>();

    private ImageTrial(Path launcher, Path temp) {
        this.launcher = launcher;
        this.temp = temp;
        Stream.of("HOME", "LOCALAPPDATA", "TEMP").forEach(name -> variables.put(name, temp.toString()));
        variables.put("GAITSCOPE_WORKSPACE", temp.resolve("clinic").toString());
    }

    /** Takes the image's launcher. */
    public static void main(String[] arguments) throws IOException, GeneralSecurityException {
        Path temp = Files.createTempDirectory("gaitscope-trial");
        try {
            ImageTrial trial = new ImageTrial(Path.of(arguments[0]).toAbsolutePath(), temp);
            trial.archive();
            trial.reading();
            trial.writing();
            trial.camera();
            trial.backup();
            trial.server();
        } finally {
            FileUtils.deleteQuietly(temp.toFile());
        }
    }

    private void archive() throws IOException {
        succeed("--version");
        if (!System.getProperty("os.name").equals("Linux")) {
            System.out.println("SKIPPED the class archive, which only the Linux image has.");
            return;
        }
        variables.put("_JAVA_OPTIONS", "-Xlog:class+load");
        assertThat(succeed("--version").out().lines().filter(line -> line.contains(Main.class.getName() + " ")))
                .singleElement()
                .asString()
                .contains("shared objects file");
        variables.remove("_JAVA_OPTIONS");
        System.out.println("It starts from the class archive.");
    }

    private void reading() throws IOException {
        List<Path> files = EveryFormat.writeInto(temp);
        assertThat(analysedAsByAWholeJava(files).status()).isZero();
        System.out.println("It reads " + files.size() + " layouts as a whole Java does.");
    }

    private Terminal.Run analysedAsByAWholeJava(List<Path> files) throws IOException {
        List<Object> words = new ArrayList<>(List.of("analyze", "--json", "--height", 1.72));
        words.addAll(files);
        Terminal.Run run = run(words.toArray());
        assertThat(run.json())
                .as(run.err())
                .hasSameSizeAs(files)
                .isEqualTo(new Terminal(temp).run(words.toArray()).json());
        return run;
    }

    private void writing() throws IOException {
        succeed("simulate", "--condition", "stiff_knee", "--seconds", 5, "--out", "walk.csv");
        succeed("import", "--patient", "P1", "walk.csv");
        // The one format that is left out needs a film of a person.
        for (Format format :
                Stream.of(Format.values()).filter(each -> each != Format.VIDEO).toList()) {
            Path file = temp.resolve("out" + format.ending());
            succeed("report", "--session", 1, "--out", file);
            assertThat(file).isNotEmptyFile();
        }
        succeed("report", "--patient", "P1", "--out", "progress.pdf");
        // A stick figure need not pass for a person, but the decoder and the pose models must run.
        analysedAsByAWholeJava(List.of(temp.resolve("out" + Format.MP4.ending())));
        System.out.println("It writes reports and exports, and reads a video.");
    }

    private void camera() throws IOException, GeneralSecurityException {
        try (LoopbackCamera camera = LoopbackCamera.secure(temp, "ip:127.0.0.1")) {
            Object[] record = {
                "record",
                "--camera",
                "https://127.0.0.1:" + camera.port() + "/live.ts",
                "--seconds",
                2,
                "--out",
                "take.mkv"
            };
            assertThat(run(record).err()).contains("was refused");
            variables.put("GAITSCOPE_CAMERA_TRUST", camera.certificate.toString());
            succeed(record);
        }
        System.out.println("It records from an https camera, once that is trusted.");
    }

    private void backup() throws IOException {
        variables.put(FilePassword.VARIABLE, "for the trial only");
        succeed("backup", "--protect", "backup.gpg");
        succeed("restore", "backup.gpg", "--workspace", "restored");
        succeed("verify", "--workspace", "restored");
        succeed("export", "--session", 1, "--out", "bundle.zip", "--workspace", "restored");
        succeed("import", "bundle.zip", "--workspace", "other");
        assertThat(succeed("sessions", "--workspace", "other").out()).contains("P1");
        System.out.println("It backs up, restores and hands over a session.");
    }

    private void server() throws IOException {
        Server server;
        try {
            server = ThrowawayServer.get().newDatabase();
        } catch (TestAbortedException absent) {
            System.out.println("SKIPPED the server, since PostgreSQL is not installed.");
            return;
        }
        variables.put("GAITSCOPE_DB_PASSWORD", ThrowawayServer.PASSWORD);
        succeed("share", server);
        assertThat(succeed("analyze", "--session", 1, "--workspace", server).out())
                .contains("Speed");
        System.out.println("It shares a workspace on a server.");
    }

    private Terminal.Run succeed(Object... arguments) throws IOException {
        Terminal.Run run = run(arguments);
        assertThat(run.status()).as("%s: %s", List.of(arguments), run.err()).isZero();
        return run;
    }

    private Terminal.Run run(Object... arguments) throws IOException {
        Path out = temp.resolve("stdout");
        Path err = temp.resolve("stderr");
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(launcher), Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .directory(temp.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        command.environment().clear();
        command.environment().putAll(variables);
        return new Terminal.Run(
                command.start().onExit().join().exitValue(), Files.readString(out), Files.readString(err));
    }
}
