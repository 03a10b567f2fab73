/** The Settings screen. */
@NullMarked
package org.gaitscope.app.ui.settings;

import org.jspecify.annotations.NullMarked;
