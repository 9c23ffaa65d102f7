/** What paces a run, times it and stops it from outside. Depends on {@code event}. */
@Internal
@NullMarked
package io.fishschool.run.control;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
