/** Commands that make, read or report on a recording. */
@NullMarked
package org.gaitscope.app.cli.recordings;

import org.jspecify.annotations.NullMarked;
