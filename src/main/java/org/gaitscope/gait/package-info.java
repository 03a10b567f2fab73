/** From a recording to measurements: cleaning, bouts and turns, foot events, strides, angles, parameters and norms. */
@NullMarked
package org.gaitscope.gait;

import org.jspecify.annotations.NullMarked;
