/** What the screens share. */
@NullMarked
package org.gaitscope.app.ui.common;

import org.jspecify.annotations.NullMarked;
