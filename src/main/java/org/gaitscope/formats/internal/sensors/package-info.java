/** The tables of wearable sensors. */
@NullMarked
package org.gaitscope.formats.internal.sensors;

import org.jspecify.annotations.NullMarked;
