package org.gaitscope.health;

import org.gaitscope.gait.View;
import org.gaitscope.learning.Laterality;
import org.jspecify.annotations.Nullable;

/**
 * A labelled walk to learn from.
 *
 * @param serves the view it teaches; a side view can teach the 3D model the traits they share
 */
record Example(
        Profile profile,
        View serves,
        String person,
        String label,
        @Nullable Laterality side,
        double weight) {}
