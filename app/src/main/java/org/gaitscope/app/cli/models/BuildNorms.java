package org.gaitscope.app.cli.models;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.Clearance;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.formats.Json;
import org.gaitscope.gait.Gait;
import org.gaitscope.gait.Norms;
import org.gaitscope.learning.Finding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Build the clinic's own norms from a manifest's normal walks.")
@SuppressWarnings("NullAway.Init")
public final class BuildNorms extends ManifestCommand {
    @Option(
            names = "--population",
            paramLabel = "TEXT",
            required = true,
            description = "Who these people are; shown beside every norm band.")
    private String population;

    @Option(names = "--out", paramLabel = "FILE", description = "Else the workspace takes them into use.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        if (out != null) {
            spare(manifest, out, "--out is the manifest itself, which would be lost.");
            checkDestination(out);
        } else if (main.folder().isShared()) {
            try (Workspace workspace = main.openExisting()) {
                Clearance.require(workspace, Duty.CONFIGURE);
            }
        }
        Map<String, List<Gait>> walks = new TreeMap<>();
        forEachWalk(
                entry -> entry.label().equals(Finding.NORMAL),
                true,
                (entry, evidence) -> walks.computeIfAbsent(entry.person(), unused -> new ArrayList<>())
                        .add(evidence.gait()));
        Norms norms = Norms.build(population, walks);
        if (norms.kinds().isEmpty()) {
            throw new IllegalArgumentException(
                    "A norm needs normal walks of at least three people from one kind of source.");
        }
        if (out == null) {
            main.folder().adopt(norms);
        } else {
            writeKeeping(out, draft -> Json.write(draft, norms));
        }
        norms.kinds().forEach((kind, norm) -> main.out.println(kind.label() + ": " + norm.describe()));
        return 0;
    }
}
