package org.gaitscope.clinic;

import java.io.IOException;
import java.util.List;

/** What the workspace already knows of a recording that arrives with nobody watching. */
public final class Arrivals {
    private final Workspace workspace;

    public Arrivals(Workspace workspace) {
        this.workspace = workspace;
    }

    /** The sessions with this content, whoever's they are now, and those in the bin too. */
    public List<Session> sessionsOf(Intake.Item item) throws IOException {
        try (Originals.Staged staged = workspace.originals.stage(item.files())) {
            return workspace.sessions().withContent(staged.hash());
        }
    }
}
