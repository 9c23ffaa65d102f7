/**
 * What every source of a stream shares: merging and thinning events, marking gaps, and polling.
 * Depends on {@code stream}, {@code event} and Reactor.
 */
@Internal
@NullMarked
package io.fishschool.stream.operator;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
