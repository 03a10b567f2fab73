/** What all readers share, and the list of them. Nothing here or below is part of the compatibility promise. */
@NullMarked
package org.gaitscope.formats.internal;

import org.jspecify.annotations.NullMarked;
