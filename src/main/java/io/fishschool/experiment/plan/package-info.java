/**
 * What an experiment file asks for, and the published figures for its problems. Of the experiment
 * packages it may use {@code engine}.
 */
@Internal
@NullMarked
package io.fishschool.experiment.plan;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
