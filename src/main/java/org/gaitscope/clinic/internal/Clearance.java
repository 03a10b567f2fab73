package org.gaitscope.clinic.internal;

import java.io.IOException;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.store.Duty;
import org.gaitscope.clinic.internal.store.Role;

/** What the person at a workspace may do. In a folder, everyone is an administrator. */
public final class Clearance {
    private Clearance() {}

    /** The login's, as it was on opening. */
    public static Role role(Workspace workspace) {
        return Backstage.of(workspace).role();
    }

    /** By {@link #role}, so it asks no server. */
    public static boolean may(Workspace workspace, Duty duty) {
        return duty.isOpenTo(role(workspace));
    }

    /** Throws, naming the role that is needed, unless the server allows it now. */
    public static void require(Workspace workspace, Duty duty) throws IOException {
        Backstage.of(workspace).require(duty);
    }
}
