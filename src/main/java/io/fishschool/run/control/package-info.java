/**
 * The threads of a run and of its subscribers, and what paces or stops the run from outside.
 * Depends on {@code event} and Reactor.
 */
@Internal
@NullMarked
package io.fishschool.run.control;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
