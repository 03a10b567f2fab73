/** The command line: a class for each command, thin over the engine. */
@NullMarked
package org.gaitscope.app.cli;

import org.jspecify.annotations.NullMarked;
