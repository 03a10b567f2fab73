/** Recognises a lasting health problem from a walk, and says why. */
@NullMarked
package org.gaitscope.health;

import org.jspecify.annotations.NullMarked;
