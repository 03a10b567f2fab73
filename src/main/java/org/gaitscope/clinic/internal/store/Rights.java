package org.gaitscope.clinic.internal.store;

import java.io.IOException;
import java.util.Locale;
import org.gaitscope.formats.InputException;

/** What the server lets this login do, as it stands now. Whoever can open a workspace in a folder may do everything. */
public record Rights(Database database) {
    /** The server's rules know these words too. */
    private static final String IMPORTED_BY = " (imported by ";

    public Role role() throws IOException {
        if (!database.isShared()) {
            return Role.ADMINISTRATOR;
        }
        return database
                .query(
                        "SELECT role FROM role_of(session_user) role WHERE role IS NOT NULL",
                        row -> Role.valueOf(row.getString(1).toUpperCase(Locale.ROOT)))
                .stream()
                .findFirst()
                .orElseThrow(() -> new UnavailableException(database.place, Postgres.NO_RIGHT));
    }

    public void require(Duty duty) throws IOException {
        if (!duty.isOpenTo(role())) {
            throw new InputException(database.place, duty.refusal());
        }
    }

    /** Until this transaction ends, the server takes an administrator's word for who made an entry. */
    void keepAuthors() throws IOException {
        if (database.isShared()) {
            database.execute("SET LOCAL gaitscope.keep_authors = 'on'");
        }
    }

    /** The name under which an entry of that author can be stored in this transaction. */
    public String sign(String author, String login) throws IOException {
        if (author.equals(login)) {
            return author;
        }
        if (role() == Role.ADMINISTRATOR) {
            keepAuthors();
            return author;
        }
        return author + IMPORTED_BY + login + ")";
    }

    /** Who made an entry, whoever has imported it since. */
    public static String firstAuthor(String signed) {
        int end = signed.indexOf(IMPORTED_BY);
        return end < 0 ? signed : signed.substring(0, end);
    }

    /** Only an administrator takes back another person's ruling. */
    public boolean mayWithdraw(String annotationUid) throws IOException {
        return role() == Role.ADMINISTRATOR
                || database.number("SELECT count(*) WHERE is_anothers_ruling(?)", annotationUid) == 0;
    }
}
