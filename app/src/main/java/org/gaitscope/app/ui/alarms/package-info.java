/** The Alarms screen, where a physician rules on what was found. */
@NullMarked
package org.gaitscope.app.ui.alarms;

import org.jspecify.annotations.NullMarked;
