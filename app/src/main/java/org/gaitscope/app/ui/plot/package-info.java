/** Plots and lanes on one kind of axis. They are drawn once; only the cursor moves during playback. */
@NullMarked
package org.gaitscope.app.ui.plot;

import org.jspecify.annotations.NullMarked;
