/** Parts of reviewing that other packages share, and that may change in any release. */
@NullMarked
package org.gaitscope.review.internal;

import org.jspecify.annotations.NullMarked;
