/** What a physiotherapist would note of a walk, each against healthy people of that age, size and speed. */
@NullMarked
package org.gaitscope.signs;

import org.jspecify.annotations.NullMarked;
