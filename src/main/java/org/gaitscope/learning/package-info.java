/** What the methods share: labelled walks, folds, scores, model files, findings and their reasons. */
@NullMarked
package org.gaitscope.learning;

import org.jspecify.annotations.NullMarked;
