package org.gaitscope.app.cli.administration;

import java.io.IOException;
import java.util.List;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Server;
import org.gaitscope.clinic.Sharing;
import org.gaitscope.clinic.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Copy this workspace into an empty PostgreSQL database, and verify the copy.",
            "The login's password is read from GAITSCOPE_DB_PASSWORD."
        })
@SuppressWarnings("NullAway.Init")
public final class Share extends Subcommand {
    @Parameters(paramLabel = "URL", description = "postgresql://USER@HOST:PORT/DATABASE")
    private String address;

    @Override
    public Integer call() throws IOException {
        Server server = checked(() -> Server.at(address));
        try (Workspace workspace = main.openExisting()) {
            List<String> faults = Sharing.share(workspace, server, main.progress());
            main.out.println("Copied to " + server.address()
                    + " and verified. From now on give that address as the workspace, or choose it in Settings.");
            faults.forEach(main.err::println);
            return faults.isEmpty() ? 0 : 1;
        }
    }
}
