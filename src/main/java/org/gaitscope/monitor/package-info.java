/** Unattended intake, and alarms by e-mail. */
@NullMarked
package org.gaitscope.monitor;

import org.jspecify.annotations.NullMarked;
