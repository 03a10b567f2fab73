package org.gaitscope.clinic.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.RollingPolicyBase;
import ch.qos.logback.core.rolling.RolloverFailure;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.util.Duration;
import ch.qos.logback.core.util.FileSize;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gaitscope.clinic.WorkspaceFolder;
import org.slf4j.LoggerFactory;

/** The workspace's rolling log. It takes GaitScope's own entries only, since a library's may quote a patient's data. */
public final class LogFile implements AutoCloseable {
    private static final FileSize MOST_SIZE = new FileSize(FileSize.MB_COEFFICIENT);
    private static final int OLDER_FILES = 3;
    private static final int DIAGNOSTIC_LINES = 300;

    /** Logback's own policy takes the path for a pattern, and fails in a folder with % or brackets in its name. */
    private static final class NumberedFiles extends RollingPolicyBase {
        @Override
        public String getActiveFileName() {
            return getParentsRawFileProperty();
        }

        @Override
        public void rollover() {
            try {
                for (int age = OLDER_FILES; age > 0; age--) {
                    if (Files.exists(aged(age - 1))) {
                        Files.move(aged(age - 1), aged(age), StandardCopyOption.REPLACE_EXISTING);
                    }
                }
            } catch (IOException e) {
                throw new RolloverFailure("The log could not be renamed", e);
            }
        }

        private Path aged(int age) {
            return Path.of(getActiveFileName() + (age == 0 ? "" : "." + age));
        }
    }

    private final Logger logger = (Logger) LoggerFactory.getLogger("org.gaitscope");
    private final RollingFileAppender<ILoggingEvent> appender = new RollingFileAppender<>();

    /** Logs until closed. A log that cannot be written stops no work. */
    public LogFile(WorkspaceFolder folder) {
        LoggerContext context = logger.getLoggerContext();
        String file = path(folder).toString();

        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setLayout(new AnonymousLayout());
        encoder.setCharset(StandardCharsets.UTF_8);

        NumberedFiles rolling = new NumberedFiles();
        rolling.setParent(appender);

        SizeBasedTriggeringPolicy<ILoggingEvent> whenFull = new SizeBasedTriggeringPolicy<>();
        whenFull.setMaxFileSize(MOST_SIZE);
        whenFull.setCheckIncrement(Duration.buildByMilliseconds(0));

        appender.setContext(context);
        appender.setFile(file);
        appender.setEncoder(encoder);
        appender.setRollingPolicy(rolling);
        appender.setTriggeringPolicy(whenFull);
        rolling.start();
        whenFull.start();
        appender.start();
        logger.addAppender(appender);
        logger.setLevel(Level.INFO);
    }

    private static Path path(WorkspaceFolder folder) {
        return folder.root().toAbsolutePath().resolve("logs/gaitscope.log");
    }

    /** The versions in use and the end of the log, fit to be sent to anyone. */
    public static String diagnostics(WorkspaceFolder folder) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        List<String> lines = new ArrayList<>(List.of(
                "GaitScope "
                        + Objects.requireNonNullElse(
                                LogFile.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                "Java " + Runtime.version(),
                Stream.of("os.name", "os.version", "os.arch")
                        .map(System::getProperty)
                        .collect(Collectors.joining(" ")),
                runtime.availableProcessors() + " processors, at most " + (runtime.maxMemory() >> 20) + " MB of memory",
                ""));
        if (Files.exists(path(folder))) {
            // Bytes that a power cut spoiled must not hide the rest.
            List<String> log = new String(Files.readAllBytes(path(folder)), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
            lines.addAll(log.subList(Math.max(0, log.size() - DIAGNOSTIC_LINES), log.size()));
        }
        return String.join(System.lineSeparator(), lines);
    }

    @Override
    public void close() {
        logger.detachAppender(appender);
        appender.stop();
    }
}
