/**
 * The evolution strategy with covariance matrix adaptation, CMA-ES. Depends on {@code
 * algorithm.kernel} and {@code algorithm.linalg}.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.cma;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
