/** Lengths of time as files, options and messages write them. Depends on the JDK alone. */
@Internal
@NullMarked
package io.fishschool.problem.time;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
