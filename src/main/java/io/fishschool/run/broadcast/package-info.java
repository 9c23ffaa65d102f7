/**
 * Takes a run's states and events to each subscriber, under that subscriber's own backpressure.
 * Depends on {@code algorithm}, {@code stream}, {@code event} and Reactor.
 */
@Internal
@NullMarked
package io.fishschool.run.broadcast;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
