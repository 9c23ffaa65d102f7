/**
 * A local search over real and discrete variables: SQP, then the neighbours of its result. Depends
 * on {@code algorithm.sqp} and what that depends on.
 */
@Internal
@NullMarked
package io.fishschool.algorithm.local;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
