/** Runs what applies to a recording and decides the alarms. Screen and JSON show this one result. */
@NullMarked
package org.gaitscope.review;

import org.jspecify.annotations.NullMarked;
