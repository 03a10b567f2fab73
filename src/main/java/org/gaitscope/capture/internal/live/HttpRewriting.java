package org.gaitscope.capture.internal.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a {@link Relay} changes in HTTP: the server hears its own name, and its redirects and playlists lead back to the relay. */
final class HttpRewriting {
    private static final int MOST_HEAD_BYTES = 64 << 10;
    private static final int MOST_PLAYLIST_BYTES = 4 << 20;
    private static final String PLAYLIST = "#EXTM3U";
    private static final Pattern REDIRECT = Pattern.compile("(?im)^(Location: *)(\\S+)");
    private static final Pattern LISTED = Pattern.compile("(?im)(^|URI=\")(https?://[^\"\\s]+)");
    private static final Pattern LENGTH = Pattern.compile("(?im)^Content-Length: *(\\d{1,6})$");

    private HttpRewriting() {}

    /** Asks in HTTP/1.0, so that a connection has one answer, and a playlist does not come in chunks. */
    static void request(InputStream from, OutputStream to, String authority) throws IOException {
        to.write(head(from)
                .replaceFirst("(?m) HTTP/1\\.1$", " HTTP/1.0")
                .replaceFirst("(?im)^Host:.*", "Host: " + authority)
                .replaceFirst("(?im)^Connection:.*", "Connection: close")
                .getBytes(ISO_8859_1));
    }

    static void response(InputStream unbuffered, OutputStream to, Relay relay) throws IOException {
        InputStream from = new BufferedInputStream(unbuffered);
        String head = relayed(head(from), REDIRECT, relay);
        if (head.matches("(?s)\\S+ 2.*") && isPlaylist(from)) {
            Matcher length = LENGTH.matcher(head);
            byte[] playlist = from.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : MOST_PLAYLIST_BYTES);
            to.write((head.replaceAll("(?im)^Content-(Length|Range):.*\\R", "")
                            + relayed(new String(playlist, ISO_8859_1), LISTED, relay))
                    .getBytes(ISO_8859_1));
        } else {
            to.write(head.getBytes(ISO_8859_1));
            from.transferTo(to);
        }
    }

    private static boolean isPlaylist(InputStream body) throws IOException {
        body.mark(PLAYLIST.length());
        String start = new String(body.readNBytes(PLAYLIST.length()), ISO_8859_1);
        body.reset();
        return start.equals(PLAYLIST);
    }

    /** The pattern's second group is an address, and its first what comes before that. */
    private static String relayed(String text, Pattern addresses, Relay relay) throws IOException {
        StringBuilder result = new StringBuilder();
        Matcher found = addresses.matcher(text);
        while (found.find()) {
            found.appendReplacement(result, Matcher.quoteReplacement(found.group(1) + relay.local(found.group(2))));
        }
        return found.appendTail(result).toString();
    }

    /** Up to and with the empty line. */
    private static String head(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\n\r\n", head.length() - 3) < 0 && head.indexOf("\n\n", head.length() - 2) < 0) {
            int next = in.read();
            if (next < 0 || head.length() == MOST_HEAD_BYTES) {
                throw new IOException("This is not HTTP.");
            }
            head.append((char) next);
        }
        return head.toString();
    }
}
