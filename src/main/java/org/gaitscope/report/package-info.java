/** Results on paper and in other programs' formats. None of it needs a display. */
@NullMarked
package org.gaitscope.report;

import org.jspecify.annotations.NullMarked;
