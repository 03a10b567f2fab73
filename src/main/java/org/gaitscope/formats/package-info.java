/** A recording from and to a file. */
@NullMarked
package org.gaitscope.formats;

import org.jspecify.annotations.NullMarked;
