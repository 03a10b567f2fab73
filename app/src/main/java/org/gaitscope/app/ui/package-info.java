/** The workstation: its window, and a package for each screen. */
@NullMarked
package org.gaitscope.app.ui;

import org.jspecify.annotations.NullMarked;
