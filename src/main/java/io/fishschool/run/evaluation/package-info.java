/**
 * Gets the values of points: on threads, from copies of a simulator, from outside, or from a run's
 * record. Depends on {@code run.control}, {@code history}, {@code event} and {@code problem}.
 */
@Internal
@NullMarked
package io.fishschool.run.evaluation;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
