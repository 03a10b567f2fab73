/** A recording from a parametric walker. A score on it proves the plumbing, never clinical accuracy. */
@NullMarked
package org.gaitscope.simulation;

import org.jspecify.annotations.NullMarked;
