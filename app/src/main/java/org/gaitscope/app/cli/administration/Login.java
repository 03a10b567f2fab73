package org.gaitscope.app.cli.administration;

import java.io.IOException;
import java.util.Optional;
import org.gaitscope.app.cli.common.Subcommand;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.Logins;
import org.gaitscope.clinic.internal.store.Role;
import org.gaitscope.motion.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Give a login on the server its role, or revoke it. For an administrator who may create roles.",
            "Its new password is read from " + Logins.PASSWORD_VARIABLE + "; without one, a login keeps its own."
        })
@SuppressWarnings("NullAway.Init")
public final class Login extends Subcommand {
    @Parameters(paramLabel = "NAME")
    private String name;

    @Option(names = "--role", paramLabel = "ROLE", description = "therapist, physician or administrator.")
    private @Nullable Role role;

    @Option(names = "--revoke", description = "Shut it out, and end its open connections.")
    private boolean revoke;

    @Override
    public Integer call() throws IOException {
        if (revoke == (role != null)) {
            throw wrongUsage("Give either --role or --revoke.");
        }
        try (Workspace workspace = main.openExisting()) {
            Logins logins = new Logins(workspace);
            if (role == null) {
                logins.revoke(name);
                main.out.println("The login " + name + " is revoked, and its connections are ended.");
            } else {
                String password = Optional.ofNullable(System.getenv(Logins.PASSWORD_VARIABLE))
                        .filter(given -> !given.isEmpty())
                        .orElse(null);
                logins.give(name, role, password).ifPresent(main.err::println);
                main.out.println("The login " + name + " has the role " + Words.id(role)
                        + (password == null ? "." : " and the new password."));
            }
        }
        return 0;
    }
}
