package org.gaitscope.clinic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.gaitscope.motion.Words;

/** Runs {@link EverydayUse} at length. */
public final class Soak {
    private static final int STEPS_A_WORKSPACE = 50;

    private Soak() {}

    /** Takes the number of steps in a folder, and on a server. */
    public static void main(String[] arguments) throws IOException {
        for (Store store : Store.values()) {
            int usual = store == Store.FOLDER ? 10_000 : 2_000;
            int rounds = (arguments.length > store.ordinal() ? Integer.parseInt(arguments[store.ordinal()]) : usual)
                    / STEPS_A_WORKSPACE;
            for (int seed = 0; seed < rounds; seed++) {
                Path temp = Files.createTempDirectory("gaitscope-soak");
                try {
                    new EverydayUse(store, temp, seed).run(STEPS_A_WORKSPACE);
                } catch (AssertionError | IOException | RuntimeException e) {
                    throw new AssertionError("Seed " + seed + " failed in " + temp, e);
                }
                FileUtils.deleteDirectory(temp.toFile());
            }
            System.out.println(Words.capitalised(Words.id(store)) + ": " + rounds * STEPS_A_WORKSPACE
                    + " random steps in " + rounds + " workspaces; nothing was lost.");
        }
    }
}
