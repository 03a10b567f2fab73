/** What the window and the command line need of the workspace. Not for other programs: it may change in any release. */
@NullMarked
package org.gaitscope.clinic.internal;

import org.jspecify.annotations.NullMarked;
