package org.gaitscope.clinic.internal.store;

/** What a login is to a shared workspace. Each may do all that those before it may. */
public enum Role {
    THERAPIST,
    PHYSICIAN,
    ADMINISTRATOR
}
