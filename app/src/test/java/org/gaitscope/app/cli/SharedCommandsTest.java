package org.gaitscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.gaitscope.app.cli.common.FilePassword;
import org.gaitscope.clinic.Server;
import org.gaitscope.clinic.Stations;
import org.gaitscope.clinic.ThrowawayServer;
import org.gaitscope.lab.Walks;
import org.gaitscope.motion.Side;
import org.gaitscope.simulation.Walker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In processes of their own, since the passwords come from the environment. */
class SharedCommandsTest {
    @TempDir
    Path temp;

    private final Map<String, String> variables = new HashMap<>();

    private Terminal.Run run(Object... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java"),
                                        "-XX:TieredStopAtLevel=1",
                                        "-cp",
                                        System.getProperty("java.class.path"),
                                        Main.class.getName()),
                                Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .redirectOutput(temp.resolve("out").toFile())
                .redirectError(temp.resolve("err").toFile());
        Stream.of("HOME", "XDG_DATA_HOME", "LOCALAPPDATA")
                .forEach(name ->
                        command.environment().put(name, temp.resolve("home").toString()));
        command.environment().putAll(variables);
        return new Terminal.Run(
                command.start().waitFor(),
                Files.readString(temp.resolve("out")),
                Files.readString(temp.resolve("err")));
    }

    @Test
    void aWorkspaceIsSharedJudgedTwiceAndBackedUpUnderAPassword() throws Exception {
        Server server = ThrowawayServer.get().newDatabase();
        Terminal local = new Terminal(temp);
        local.succeed(
                "import",
                "--patient",
                "P1",
                Walks.save(Walks.kinect(Walker.Condition.STIFF_KNEE, Side.LEFT, 1), temp.resolve("walk.csv")));
        local.succeed("verdict", 1, "confirm", "--author", "Earlier");
        assertThat(local.run("share", server).err()).contains("GAITSCOPE_DB_PASSWORD");

        variables.put("GAITSCOPE_DB_PASSWORD", ThrowawayServer.PASSWORD);
        assertThat(run("share", server, "--workspace", local.workspace()).out()).contains("verified");
        variables.put("GAITSCOPE_WORKSPACE", Stations.asPhysician(server).address());
        assertThat(run("verdict", 1, "reject").err()).contains("already had a verdict", "Earlier");
        variables.put(FilePassword.VARIABLE, "for the file");
        Path backup = temp.resolve("backup.gpg");
        assertThat(run("backup", "--protect", backup).status()).isZero();

        assertThat(local.run("restore", backup).err()).contains("is protected with a password");
        assertThat(run("restore", backup, "--workspace", local.workspace()).status())
                .isZero();
        assertThat(local.succeed("alarms", "--all", "--json")
                        .json()
                        .get(0)
                        .get("verdicts")
                        .findValuesAsText("author"))
                .containsExactly("Earlier", "physician");
        assertThat(FileUtils.listFiles(temp.toFile(), null, true))
                .allSatisfy(file ->
                        assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain("pass w", "for the file"));
    }

    @Test
    void aLoginIsGivenRefusedWhatItsRoleLacksAndRevoked() throws Exception {
        Server server = ThrowawayServer.get().newClinic();
        String name = "new_" + server.user();
        String address = server.withUser(name).address();
        variables.put("GAITSCOPE_DB_PASSWORD", ThrowawayServer.PASSWORD);
        variables.put("GAITSCOPE_NEW_PASSWORD", ThrowawayServer.PASSWORD);

        assertThat(new Terminal(temp).run("login", name).status()).isEqualTo(2);
        assertThat(run("login", name, "--role", "therapist", "--workspace", server)
                        .out())
                .contains("has the role therapist");
        assertThat(run("annotate", 1, "--conclusion", "Fine.", "--workspace", address)
                        .err())
                .contains("needs the physician role.");
        assertThat(run("login", name, "--revoke", "--workspace", server).status())
                .isZero();
        assertThat(run("patients", "--workspace", address).err()).contains("does not admit this login");
    }

    @Test
    void aPasswordInTheAddressIsWrongUsageAndIsNotRepeated() throws Exception {
        String address = "postgresql://me:hunter2@localhost/clinic";
        assertThat(List.of(new Terminal(temp).run("share", address), run("patients", "--workspace", address)))
                .allSatisfy(refused -> {
                    assertThat(refused.status()).isEqualTo(2);
                    assertThat(refused.err())
                            .contains("must not hold the password")
                            .doesNotContain("hunter2");
                });
    }
}
