/** Text and tables: encodings, lines, numbers, headers and rows. */
@NullMarked
package org.gaitscope.formats.internal.text;

import org.jspecify.annotations.NullMarked;
