/** What the methods share but other programs should not use. It may change in any release. */
@NullMarked
package org.gaitscope.learning.internal;

import org.jspecify.annotations.NullMarked;
