/** Patients, sessions, annotations and the audit trail, kept so that nothing acknowledged is ever lost. */
@NullMarked
package org.gaitscope.clinic;

import org.jspecify.annotations.NullMarked;
