/**
 * Solvers for convex quadratic programs, small, large and integer, and the BFGS estimate of their
 * Hessian. Depends on {@code algorithm.linalg}, and on {@code algorithm.kernel} for its
 * annotations.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.qp;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
