/** The Patients screen: search, details, sessions, trends and two visits side by side. */
@NullMarked
package org.gaitscope.app.ui.patients;

import org.jspecify.annotations.NullMarked;
