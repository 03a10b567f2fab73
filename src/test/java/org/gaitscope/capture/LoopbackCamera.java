package org.gaitscope.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.gaitscope.motion.internal.Daemons;

/**
 * A camera that shows an empty picture over HTTP or RTSP, whichever it is asked in. The paths /redirect and /list.m3u8 lead
 * to the address in their query, and /locked.ts wants a login.
 */
public final class LoopbackCamera implements Closeable {
    static final int SIDE_PX = 64;
    private static final int FRAMES = 50;
    private static final int PACKET_BYTES = 188;
    private static final String STORE_PASSWORD = "throwaway";

    /** As a PEM file; a plain camera writes none. */
    public final Path certificate;

    final List<String> heard = new CopyOnWriteArrayList<>();
    private final ServerSocket listener;
    private final byte[] film;

    private LoopbackCamera(Path folder, ServerSocketFactory sockets) throws IOException {
        certificate = folder.resolve("camera.pem");
        film = film(folder.resolve("film.ts"));
        listener = sockets.createServerSocket(0, 0, InetAddress.getLoopbackAddress());
        Daemons.thread("camera", this::serve).start();
    }

    static LoopbackCamera plain(Path temp) throws IOException {
        return new LoopbackCamera(Files.createTempDirectory(temp, "camera"), ServerSocketFactory.getDefault());
    }

    /** It signs its own certificate, for a name such as dns:localhost or ip:127.0.0.1. */
    public static LoopbackCamera secure(Path temp, String name) throws IOException, GeneralSecurityException {
        Path folder = Files.createTempDirectory(temp, "camera");
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "camera",
                        "-dname",
                        "CN=Camera",
                        "-ext",
                        "san=" + name,
                        "-keystore",
                        "keys",
                        "-storepass",
                        STORE_PASSWORD)
                .directory(folder.toFile())
                .start()
                .onExit()
                .join();
        KeyStore store = KeyStore.getInstance(folder.resolve("keys").toFile(), STORE_PASSWORD.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, STORE_PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        LoopbackCamera camera = new LoopbackCamera(folder, context.getServerSocketFactory());
        Files.writeString(
                camera.certificate,
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("camera").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        return camera;
    }

    private static byte[] film(Path file) throws IOException {
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        try (FFmpegFrameRecorder recorder = new FFmpegFrameRecorder(file.toFile(), SIDE_PX, SIDE_PX);
                Frame picture = new Frame(SIDE_PX, SIDE_PX, Frame.DEPTH_UBYTE, 3)) {
            recorder.setFormat("mpegts");
            recorder.setVideoCodec(avcodec.AV_CODEC_ID_MPEG2VIDEO);
            recorder.start();
            for (int frame = 0; frame < FRAMES; frame++) {
                recorder.record(picture);
            }
        }
        return Files.readAllBytes(file);
    }

    public int port() {
        return listener.getLocalPort();
    }

    private void serve() {
        while (!listener.isClosed()) {
            try (Socket socket = listener.accept()) {
                BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                DataOutputStream out = new DataOutputStream(socket.getOutputStream());
                List<String> request = request(in);
                for (; !request.isEmpty() && request.get(0).endsWith("RTSP/1.0"); request = request(in)) {
                    rtsp(request, out);
                }
                if (!request.isEmpty()) {
                    http(request, out);
                }
            } catch (IOException | UncheckedIOException hungUp) {
                // A viewer that refuses the certificate does that.
            }
        }
    }

    private List<String> request(BufferedReader in) {
        List<String> lines = in.lines().takeWhile(line -> !line.isEmpty()).toList();
        heard.addAll(lines);
        return lines;
    }

    private void http(List<String> request, DataOutputStream out) throws IOException {
        String[] target = request.get(0).split(" ", -1)[1].split("\\?", 2);
        if (target[0].equals("/redirect")) {
            answer(out, "HTTP/1.1 302 Found\r\nLocation: " + target[1], new byte[0]);
        } else if (target[0].equals("/list.m3u8")) {
            String list = "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n" + target[1] + "\n#EXT-X-ENDLIST\n";
            answer(out, "HTTP/1.1 200 OK\r\nContent-Type: application/vnd.apple.mpegurl", list.getBytes(UTF_8));
        } else if (target[0].equals("/locked.ts")
                && header(request, "Authorization").isEmpty()) {
            answer(out, "HTTP/1.1 401 Unauthorized\r\nWWW-Authenticate: Basic realm=\"camera\"", new byte[0]);
        } else {
            answer(out, "HTTP/1.1 200 OK", film);
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // It wraps the whole array.
    private void rtsp(List<String> request, DataOutputStream out) throws IOException {
        String[] words = request.get(0).split(" ", -1);
        String turn = header(request, "CSeq");
        if (words[1].contains("/redirect?")) {
            answer(out, "RTSP/1.0 302 Found\r\n" + turn + "\r\nLocation: " + words[1].split("\\?", 2)[1], new byte[0]);
            return;
        }
        String description = "v=0\r\nm=video 0 RTP/AVP 33\r\na=control:picture\r\n";
        answer(
                out,
                "RTSP/1.0 200 OK\r\n" + turn + "\r\nSession: 1\r\nTransport: RTP/AVP/TCP;unicast;interleaved=0-1",
                (words[0].equals("DESCRIBE") ? description : "").getBytes(UTF_8));
        for (int i = 0; words[0].equals("PLAY") && i < film.length / PACKET_BYTES; i++) {
            // The interleaving's mark, channel and length; then RTP's version, payload type, number, time and source.
            ByteBuffer packet = ByteBuffer.wrap(new byte[16 + PACKET_BYTES])
                    .put((byte) '$')
                    .put((byte) 0)
                    .putShort((short) (12 + PACKET_BYTES));
            packet.put((byte) 0x80).put((byte) 33).putShort((short) i).putInt(0).putInt(1);
            out.write(packet.put(film, i * PACKET_BYTES, PACKET_BYTES).array());
        }
    }

    private static String header(List<String> request, String name) {
        return request.stream()
                .filter(line -> line.startsWith(name + ":"))
                .findFirst()
                .orElse("");
    }

    private static void answer(DataOutputStream out, String head, byte[] body) throws IOException {
        out.writeBytes(head + "\r\nContent-Length: " + body.length + "\r\n\r\n");
        out.write(body);
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
