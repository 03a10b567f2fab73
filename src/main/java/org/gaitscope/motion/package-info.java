/** The vocabulary that every other package shares. */
@NullMarked
package org.gaitscope.motion;

import org.jspecify.annotations.NullMarked;
