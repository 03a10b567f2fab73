/** Gait phases and irregular patterns from worn sensors, by ANFIS (Lydakis et al. 2017). */
@NullMarked
package org.gaitscope.wearable;

import org.jspecify.annotations.NullMarked;
