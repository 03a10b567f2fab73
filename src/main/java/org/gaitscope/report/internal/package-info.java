/** What the commands and the window share when they write results. Not for other programs. */
@NullMarked
package org.gaitscope.report.internal;

import org.jspecify.annotations.NullMarked;
