/** What the window and the command line share. */
@NullMarked
package org.gaitscope.app;

import org.jspecify.annotations.NullMarked;
