/** Which constraints bind at a point. Depends on {@code problem}. */
@Internal
@NullMarked
package io.fishschool.problem.constraint;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
