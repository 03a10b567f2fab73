/** The fourth stage: angles and measures, with their errors. */
@NullMarked
package org.gaitscope.gait.internal.measuring;

import org.jspecify.annotations.NullMarked;
