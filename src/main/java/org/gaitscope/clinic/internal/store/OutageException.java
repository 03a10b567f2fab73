package org.gaitscope.clinic.internal.store;

/** The server or the network is away. The next use tries to connect again. */
public final class OutageException extends UnavailableException {
    private static final long serialVersionUID = 1;

    public OutageException(String place, String cause) {
        super(place, cause);
    }
}
