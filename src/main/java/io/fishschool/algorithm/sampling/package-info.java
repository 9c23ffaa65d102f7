/** Random points, and random changes to a point. Depends on {@code algorithm.kernel}. */
@Internal
@NullMarked
package io.fishschool.algorithm.sampling;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
