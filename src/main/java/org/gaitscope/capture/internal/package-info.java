/** What the parts of capture share. */
@NullMarked
package org.gaitscope.capture.internal;

import org.jspecify.annotations.NullMarked;
