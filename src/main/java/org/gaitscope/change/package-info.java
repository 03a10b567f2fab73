/** Finds and names the moments in which a walk departs from the walker's usual one. */
@NullMarked
package org.gaitscope.change;

import org.jspecify.annotations.NullMarked;
