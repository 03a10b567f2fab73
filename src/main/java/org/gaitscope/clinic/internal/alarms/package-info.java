/** How alarms are raised, withdrawn and ruled on, and when a visit shows a decline. */
@NullMarked
package org.gaitscope.clinic.internal.alarms;

import org.jspecify.annotations.NullMarked;
