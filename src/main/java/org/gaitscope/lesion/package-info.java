/**
 * Which knee or ankle is injured, on which side and how badly. {@code LesionModel} judges a walk and
 * {@code LesionTraining} makes and scores models, in either of two forms.
 *
 * <p>GaitScope's own: {@code CycleMeasurer} turns a walk into {@code CycleFeatures}, {@code LesionFitter} learns a
 * {@code LesionClassifier} from them, {@code LesionAssessment} puts a new walk to it, and {@code LesionExplanation}
 * says why.
 *
 * <p>The published one, kept for comparison: {@code PublishedFeatures} go to a {@code PublishedClassifier}, which is
 * made of {@code Discriminant}s.
 */
@NullMarked
package org.gaitscope.lesion;

import org.jspecify.annotations.NullMarked;
