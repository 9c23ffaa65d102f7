/**
 * The hybrid's school: differential evolution along leader links, one generation at a time. Depends
 * on {@code algorithm.kernel}, {@code problem} and {@code event}.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.school;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
