package org.gaitscope.clinic.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.gaitscope.clinic.Workspace;
import org.gaitscope.clinic.internal.store.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The one way from a workspace to its store, for GaitScope's own code in other packages. A public method of the workspace
 * would make the store part of what is promised to other programs.
 */
public final class Backstage {
    private static volatile @Nullable Function<Workspace, Storage> door;

    private Backstage() {}

    /** Called by the workspace's class as it is loaded, and so before there is any workspace to ask about. */
    public static void openWith(Function<Workspace, Storage> storage) {
        door = storage;
    }

    public static Storage of(Workspace workspace) {
        return requireNonNull(door).apply(workspace);
    }
}
