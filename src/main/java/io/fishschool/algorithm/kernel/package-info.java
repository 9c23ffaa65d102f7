/**
 * What every algorithm is built from: parameters, random numbers and the evaluation of points.
 * Depends on {@code problem}, {@code event} and Commons RNG.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.kernel;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
