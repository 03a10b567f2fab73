package org.gaitscope.clinic.internal.store;

/** The server asks for a password, and none was given. Nothing has gone wrong yet. */
public final class PasswordWantedException extends UnavailableException {
    private static final long serialVersionUID = 1;

    public PasswordWantedException(String place, String cause) {
        super(place, cause);
    }
}
