/** Which knee or ankle is injured, on which side and how badly. */
@NullMarked
package org.gaitscope.lesion;

import org.jspecify.annotations.NullMarked;
