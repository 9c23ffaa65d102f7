/**
 * The default algorithm, which shares a budget between a school and local searches. Depends on
 * {@code algorithm.school}, {@code algorithm.local} and what they depend on.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.hybrid;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
