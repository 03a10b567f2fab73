/** Shared between packages, but no part of the released interface. */
@NullMarked
package org.gaitscope.signs.internal;

import org.jspecify.annotations.NullMarked;
