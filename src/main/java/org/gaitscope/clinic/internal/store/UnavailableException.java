package org.gaitscope.clinic.internal.store;

import org.gaitscope.formats.InputException;

/** A database that cannot be used just now, though nothing shows that it is damaged. A restore is no cure. */
public class UnavailableException extends InputException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String place, String cause) {
        super(place, cause);
    }
}
