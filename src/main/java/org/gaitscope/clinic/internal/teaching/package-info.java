/** Which labels teach a method, which walks are worth labelling, and the models of one patient. */
@NullMarked
package org.gaitscope.clinic.internal.teaching;

import org.jspecify.annotations.NullMarked;
