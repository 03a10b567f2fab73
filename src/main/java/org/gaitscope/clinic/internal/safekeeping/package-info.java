/** Backups, copies, restoring and erasing. It works on the store alone. */
@NullMarked
package org.gaitscope.clinic.internal.safekeeping;

import org.jspecify.annotations.NullMarked;
