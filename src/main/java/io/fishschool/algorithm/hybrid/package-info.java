/**
 * The default algorithm: a linked school with differential moves, Newton repair and an SQP local
 * search. Depends on {@code algorithm.kernel}, {@code problem} and {@code event}.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
