/** A run's threads, and what paces or stops the run from outside. Depends on {@code event}. */
@Internal
@NullMarked
package io.fishschool.run.control;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
