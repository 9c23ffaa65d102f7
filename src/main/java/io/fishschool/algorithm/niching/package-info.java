/**
 * The search for several distinct optima. Depends on the local search, on CMA-ES and on {@code
 * algorithm.sampling}.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.niching;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
