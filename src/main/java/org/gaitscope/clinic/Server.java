package org.gaitscope.clinic;

import org.gaitscope.clinic.internal.store.Address;
import org.jspecify.annotations.Nullable;

/** The address of a shared workspace, with one person's login. The password is in none of its texts. */
public final class Server {
    final Address parsed;

    private Server(Address parsed) {
        this.parsed = parsed;
    }

    /** With the password in GAITSCOPE_DB_PASSWORD, if there is one. */
    public static Server at(String address) {
        return new Server(Address.at(address));
    }

    public Server withPassword(String typed) {
        return new Server(parsed.withPassword(typed));
    }

    /** The same database for someone else, whose password is yet to be given. */
    public Server withUser(String name) {
        return new Server(parsed.withUser(name));
    }

    public String user() {
        return parsed.user();
    }

    public String address() {
        return parsed.text();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Server that && parsed.equals(that.parsed);
    }

    @Override
    public int hashCode() {
        return parsed.hashCode();
    }

    @Override
    public String toString() {
        return address();
    }
}
