/** Shared between packages, but no part of the released interface. */
@NullMarked
package org.gaitscope.gait.internal;

import org.jspecify.annotations.NullMarked;
