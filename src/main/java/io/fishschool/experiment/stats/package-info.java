/**
 * Statistics and rank tests over the outcomes of runs. Of the experiment packages it may use {@code
 * plan} and {@code engine}.
 */
@Internal
@NullMarked
package io.fishschool.experiment.stats;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
