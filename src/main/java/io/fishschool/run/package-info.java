/**
 * Drives the pure step: the streams, stopping, sinks and parallel evaluation. Depends on {@code
 * algorithm}, {@code event}, {@code problem}, {@code history} and Reactor.
 */
@NullMarked
package io.fishschool.run;

import org.jspecify.annotations.NullMarked;
