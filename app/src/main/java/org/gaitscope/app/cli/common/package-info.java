/** What commands share: the program that they run in, and groups of flags. */
@NullMarked
package org.gaitscope.app.cli.common;

import org.jspecify.annotations.NullMarked;
