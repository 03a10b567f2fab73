/** The Review screen: one walk with its findings, body, plots and annotations on one cursor. */
@NullMarked
package org.gaitscope.app.ui.review;

import org.jspecify.annotations.NullMarked;
