/**
 * A solver for convex quadratic programs, and the BFGS estimate of their Hessian. Depends on {@code
 * algorithm.linalg}.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.qp;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
