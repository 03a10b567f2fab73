package org.gaitscope.clinic;

/** Lets the window's tests see every use of a database. */
public final class DatabaseUse {
    private DatabaseUse() {}

    public static void watch(Runnable onUse) {
        Database.onUse = onUse;
    }
}
