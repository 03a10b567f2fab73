/** A patient's stored summaries, by visit and over time. */
@NullMarked
package org.gaitscope.clinic.internal.visits;

import org.jspecify.annotations.NullMarked;
