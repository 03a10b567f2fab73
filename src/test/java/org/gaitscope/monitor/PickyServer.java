package org.gaitscope.monitor;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An SMTP server that refuses the recipients and the mails in which it finds certain words. */
final class PickyServer implements Closeable {
    final List<String> refusedWords = new CopyOnWriteArrayList<>();
    final List<String> greetings = new CopyOnWriteArrayList<>();

    /** For each recipient of each mail that it took: the address, a space and the mail. */
    final List<String> delivered = new CopyOnWriteArrayList<>();

    private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));

    PickyServer() throws IOException {
        Thread thread = new Thread(() -> {
            while (!listener.isClosed()) {
                try (Socket client = listener.accept()) {
                    serve(client);
                } catch (IOException closed) {
                    continue;
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    MailServer to(String recipients) {
        return new MailServer(
                "127.0.0.1",
                listener.getLocalPort(),
                MailServer.Security.NONE,
                "",
                "gait@example.org",
                recipients,
                false);
    }

    private void serve(Socket client) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8));
        PrintStream out = new PrintStream(client.getOutputStream(), true, StandardCharsets.UTF_8);
        List<String> recipients = new ArrayList<>();
        out.print("220 ready\r\n");
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String answer = "250 ok";
            if (line.startsWith("EHLO ")) {
                greetings.add(line.substring("EHLO ".length()));
            } else if (line.startsWith("RCPT") && refusedWords.stream().anyMatch(line::contains)) {
                answer = "550 no such user";
            } else if (line.startsWith("RCPT")) {
                recipients.add(line.replaceAll(".*<|>.*", ""));
            } else if (line.equals("DATA")) {
                out.print("354 go on\r\n");
                String mail = String.join(
                        "\n", in.lines().takeWhile(each -> !each.equals(".")).toList());
                if (refusedWords.stream().anyMatch(word -> mail.contains("Patient " + word))) {
                    answer = "554 looks like spam";
                } else {
                    recipients.forEach(each -> delivered.add(each + " " + mail.replace("=\n", "")));
                }
            }
            out.print(answer + "\r\n");
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
