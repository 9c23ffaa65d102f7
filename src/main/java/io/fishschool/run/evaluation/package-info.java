/**
 * Spreads the evaluation of points over threads. Depends on {@code run.control} and {@code
 * problem}.
 */
@Internal
@NullMarked
package io.fishschool.run.evaluation;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
