/** The protocols, clocks and certificates of live devices. */
@NullMarked
package org.gaitscope.capture.internal.live;

import org.jspecify.annotations.NullMarked;
