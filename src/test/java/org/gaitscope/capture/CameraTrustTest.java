package org.gaitscope.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.gaitscope.capture.internal.decoding.Decoder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CameraTrustTest {
    @TempDir
    static Path temp;

    private static LoopbackCamera named;
    private static LoopbackCamera numbered;
    private static LoopbackCamera plain;
    private static Path both;

    @BeforeAll
    static void start() throws Exception {
        named = LoopbackCamera.secure(temp, "dns:localhost");
        numbered = LoopbackCamera.secure(temp, "ip:127.0.0.1");
        plain = LoopbackCamera.plain(temp);
        both = Files.writeString(
                temp.resolve("both.pem"), Files.readString(named.certificate) + Files.readString(numbered.certificate));
    }

    @AfterAll
    static void stop() throws IOException {
        named.close();
        numbered.close();
        plain.close();
    }

    @BeforeEach
    void forget() {
        named.heard.clear();
        numbered.heard.clear();
    }

    private static void plays(String address, @Nullable Path trusted) throws IOException {
        try (Decoder decoder = Cameras.open(address, trusted)) {
            assertThat(decoder.next()).isTrue();
            assertThat(decoder.picture.width).isEqualTo(LoopbackCamera.SIDE_PX);
        }
    }

    private static void isRefused(LoopbackCamera camera, String address, @Nullable Path trusted) {
        assertThatThrownBy(() -> Cameras.open(address, trusted))
                .hasMessageContainingAll("was refused", "PEM", "--trust")
                .hasMessageNotContaining("secret");
        assertThat(camera.heard).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"https", "rtsps", "HTTPS"})
    void aCameraPlaysOnlyUnderATrustedCertificateThatNamesIt(String scheme) throws IOException {
        String byName = scheme + "://me:secret@localhost:";
        String byNumber = scheme + "://me:secret@127.0.0.1:";
        isRefused(named, byName + named.port() + "/live.ts", null);
        isRefused(named, byName + named.port() + "/live.ts", numbered.certificate);
        isRefused(named, byNumber + named.port() + "/live.ts", both);
        isRefused(numbered, byName + numbered.port() + "/live.ts", both);

        plays(byName + named.port() + "/live.ts", both);
        plays(byNumber + numbered.port() + "/live.ts", numbered.certificate);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/redirect?", "/list.m3u8?"})
    void whereACameraLeadsIsCheckedToo(String path) throws IOException {
        String onward = path + "https://127.0.0.1:" + numbered.port() + "/live.ts";
        String secure = "https://localhost:" + named.port();
        isRefused(numbered, secure + onward, named.certificate);
        isRefused(numbered, secure + onward.replace("127.0.0.1", "localhost"), both);
        isRefused(numbered, "http://127.0.0.1:" + plain.port() + onward, null);

        plays(secure + onward, both);
        plays(secure + path + "/live.ts", both);
        plays("http://127.0.0.1:" + plain.port() + onward, both);
    }

    @Test
    void anRtspRedirectCannotLeadPastTheCheck() {
        assertThatThrownBy(() -> Cameras.open(
                        "rtsp://127.0.0.1:" + plain.port() + "/redirect?rtsps://localhost:" + named.port() + "/live.ts",
                        null))
                .hasMessageContaining("no camera or stream answers");
        assertThat(named.heard).isEmpty();
    }

    @Test
    void theCameraHearsItsOwnNameAndTheLogin() throws IOException {
        plays("https://me:secret@localhost:" + named.port() + "/locked.ts", both);
        assertThat(named.heard)
                .contains(
                        "Host: localhost:" + named.port(),
                        "Authorization: Basic " + Base64.getEncoder().encodeToString("me:secret".getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a note"})
    void aFileWithoutACertificateIsNamed(String content) throws IOException {
        Path file = Files.writeString(temp.resolve("wrong.pem"), content);
        assertThatThrownBy(() -> Cameras.open("https://localhost:" + named.port() + "/live.ts", file))
                .hasMessageContainingAll("wrong.pem", "is not a PEM file");
    }
}
