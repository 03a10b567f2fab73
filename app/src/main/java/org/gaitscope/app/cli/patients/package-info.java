/** Commands on a workspace's patients, sessions and alarms. */
@NullMarked
package org.gaitscope.app.cli.patients;

import org.jspecify.annotations.NullMarked;
