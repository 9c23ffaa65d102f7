/**
 * How far a run has come, as a subscriber works it out from its envelopes. Depends on {@code
 * stream} and {@code event}.
 */
@Internal
@NullMarked
package io.fishschool.stream.progress;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
