/** Dense and sparse linear algebra in a fixed order of operations. Depends on nothing. */
@Internal
@NullMarked
package io.fishschool.algorithm.linalg;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
