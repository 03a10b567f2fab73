package org.gaitscope.monitor;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.regex.Pattern;

/** How this machine names itself to a mail server. Relays refuse all but a qualified name or an address literal. */
final class Greeting {
    private static final Pattern QUALIFIED = Pattern.compile("(?i)(?!localhost)([a-z0-9-]+\\.)+[a-z][a-z0-9-]*");
    private static final Pattern MADE_UP = Pattern.compile("(?i).*\\.(local|localdomain|localhost)");

    private Greeting() {}

    static String to(String host, int port) throws IOException {
        // Connecting a datagram socket sends nothing. It only picks the address from which the server is reached.
        try (DatagramSocket route = new DatagramSocket()) {
            route.connect(InetAddress.getByName(host), port);
            InetAddress own =
                    route.getLocalAddress().isAnyLocalAddress() ? InetAddress.getLocalHost() : route.getLocalAddress();
            return of(own.getCanonicalHostName(), own);
        }
    }

    static String of(String name, InetAddress address) {
        if (QUALIFIED.matcher(name).matches() && !MADE_UP.matcher(name).matches()) {
            return name;
        }
        String digits = address.getHostAddress().replaceFirst("%.*", "");
        return address instanceof Inet6Address ? "[IPv6:" + digits + "]" : "[" + digits + "]";
    }
}
