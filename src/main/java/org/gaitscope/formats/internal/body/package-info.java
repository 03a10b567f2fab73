/** Placing the body: from named points to the joints of one walker, in metres, upright and on the floor. */
@NullMarked
package org.gaitscope.formats.internal.body;

import org.jspecify.annotations.NullMarked;
