package org.gaitscope.app.cli.models;

import java.io.IOException;
import java.nio.file.Path;
import org.gaitscope.health.TagStudy;
import org.gaitscope.learning.Split;
import org.gaitscope.motion.Words;
import org.gaitscope.report.StudyReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Study how the published twelve-tag method fares with noisy or fewer tags.")
@SuppressWarnings("NullAway.Init")
public final class Study extends ManifestCommand {
    @Parameters(paramLabel = "STUDY", description = "noise, tags or grid.")
    private TagStudy.Kind kind;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets a table and a plot.")
    private Path out;

    @Option(names = "--split", description = "person (the default), or walk as in the paper.")
    private Split split = Split.PERSON;

    @Override
    public Integer call() throws IOException {
        if (split == Split.TIME) {
            throw wrongUsage("A study is split by person or walk.");
        }
        checkDestination(out);
        TagStudy study = new TagStudy();
        forEachWalk(
                entry -> true,
                true,
                (entry, evidence) -> study.add(entry, evidence.gait())
                        .ifPresent(why -> main.err.println(entry.file() + ": left out. " + why)));
        StudyReport.save(kind, split, study.run(kind, split, main.progress()), out)
                .forEach(main.err::println);
        main.out.println("Wrote " + out.resolve(Words.id(kind) + ".csv") + " and its plot.");
        return 0;
    }
}
