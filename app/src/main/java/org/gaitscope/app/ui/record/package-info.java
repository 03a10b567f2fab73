/** The Record screen: live sources, their preview and alarms, and a wearable's calibration. */
@NullMarked
package org.gaitscope.app.ui.record;

import org.jspecify.annotations.NullMarked;
