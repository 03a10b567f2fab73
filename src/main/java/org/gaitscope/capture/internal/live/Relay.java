package org.gaitscope.capture.internal.live;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.gaitscope.motion.internal.Daemons;
import org.jspecify.annotations.Nullable;

/**
 * Makes a stream's connections for FFmpeg, which reaches each server through a plain port on loopback.
 *
 * <p>FFmpeg must not speak TLS itself. Even with tls_verify it never checks the host's name, and it checks nothing at
 * all for RTSP or for the pieces of an HLS playlist.
 */
public final class Relay implements Closeable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int CONNECT_MS = 4000;
    /** A playlist must not be able to use up this machine's ports. */
    private static final int MOST_SERVERS = 16;

    private static final Map<String, Integer> USUAL_PORTS = Map.of("http", 80, "https", 443, "rtsps", 322);
    private static final Pattern START_OF_ADDRESS = Pattern.compile(
            "(?i)(?<scheme>https?|rtsps)://(?<login>[^/?#\\r\\n]*@)?(?<authority>(?<host>\\[[0-9a-f:.]+]|[\\w.-]+)(?::(?<port>\\d{1,5}))?)");

    /** The authority is the host and the port as the address wrote them. */
    private record Server(String scheme, String authority, String host, int port) {}

    private final CameraTrust trust;
    private final Map<Server, ServerSocket> doors = new HashMap<>();
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;
    private volatile CameraTrust.@Nullable RefusedException refusal;

    public Relay(CameraTrust trust) {
        this.trust = trust;
    }

    /** Why a server was turned away, which FFmpeg sees only as a closed connection. */
    public Optional<CameraTrust.RefusedException> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** The address by which FFmpeg reaches that one. Plain RTSP, and what is no address, stay as they are. */
    public synchronized String local(String address) throws IOException {
        Matcher parts = START_OF_ADDRESS.matcher(address);
        if (!parts.lookingAt()) {
            return address;
        }
        String scheme = parts.group("scheme").toLowerCase(Locale.ROOT);
        Server server = new Server(
                scheme,
                parts.group("authority"),
                parts.group("host").replaceAll("[\\[\\]]", ""),
                parts.group("port") == null
                        ? USUAL_PORTS.getOrDefault(scheme, 0)
                        : Integer.parseInt(parts.group("port")));
        ServerSocket door = doors.get(server);
        return (scheme.equals("rtsps") ? "rtsp://" : "http://")
                + Optional.ofNullable(parts.group("login")).orElse("")
                + LOOPBACK + ":" + (door == null ? open(server) : door).getLocalPort()
                + address.substring(parts.end());
    }

    private ServerSocket open(Server server) throws IOException {
        if (closed || doors.size() == MOST_SERVERS || server.port > 0xFFFF) {
            throw new IOException("The stream leads to too many servers, or to an impossible port.");
        }
        ServerSocket door = new ServerSocket(0, 0, InetAddress.getAllByName(LOOPBACK)[0]);
        doors.put(server, door);
        inBackground(door, () -> {
            while (!closed) {
                Socket near = door.accept();
                inBackground(near, () -> carry(near, server));
            }
        });
        return door;
    }

    private void carry(Socket near, Server server) throws IOException {
        Socket plain = new Socket();
        sockets.add(plain);
        try (plain) {
            if (closed) {
                return;
            }
            plain.connect(new InetSocketAddress(server.host, server.port), CONNECT_MS);
            plain.setSoTimeout(CONNECT_MS);
            Socket far = server.scheme.equals("http") ? plain : trust.secure(plain, server.host);
            plain.setSoTimeout(0);
            boolean isHttp = server.scheme.startsWith("http");
            if (isHttp) {
                HttpRewriting.request(near.getInputStream(), far.getOutputStream(), server.authority);
            }
            inBackground(plain, () -> near.getInputStream().transferTo(far.getOutputStream()));
            if (isHttp) {
                HttpRewriting.response(far.getInputStream(), near.getOutputStream(), this);
            } else {
                far.getInputStream().transferTo(near.getOutputStream());
            }
        } catch (CameraTrust.RefusedException e) {
            refusal = e;
        } finally {
            sockets.remove(plain);
        }
    }

    /** Work on a socket. */
    @FunctionalInterface
    private interface Traffic {
        void run() throws IOException;
    }

    private static void inBackground(Closeable closedAfter, Traffic traffic) {
        Daemons.thread("gaitscope-relay", () -> {
                    try (closedAfter) {
                        traffic.run();
                    } catch (IOException ended) {
                        // FFmpeg sees the connection close, and the feed tells of that.
                    }
                })
                .start();
    }

    @Override
    public synchronized void close() {
        closed = true;
        doors.values().forEach(IOUtils::closeQuietly);
        sockets.forEach(IOUtils::closeQuietly);
    }
}
