/**
 * Sequential quadratic programming with finite differences, one iteration at a time. Depends on
 * {@code algorithm.qp}, {@code algorithm.linalg}, {@code algorithm.kernel} and {@code problem}.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.sqp;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
