package org.gaitscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.health.HealthModel;
import org.gaitscope.motion.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Train a model on your own labelled walks.")
@SuppressWarnings("NullAway.Init")
final class Train extends ManifestCommand {
    @Parameters(paramLabel = "METHOD", description = "health")
    private String method;

    @Option(names = "--out", paramLabel = "MODEL", required = true, description = "The JSON file to write.")
    private Path out;

    @Override
    public Integer call() throws IOException {
        HealthModel model = healthWalks(method).train(main.progress());
        model.write(out);
        main.out.println(model.card().trainedOn());
        model.card()
                .scores()
                .forEach((name, score) -> main.out.println(
                        Words.capitalised(name.replace('_', ' ')) + ": " + Words.number(100 * score, 1) + " %"));
        return 0;
    }
}
