/** The database and the files of a workspace, on a disk or a server. It knows nothing of the rest of the clinic. */
@NullMarked
package org.gaitscope.clinic.internal.store;

import org.jspecify.annotations.NullMarked;
