/**
 * Drives the pure step, and turns its states into streams for subscribers and sinks. Depends on
 * {@code algorithm}, {@code stream}, {@code event}, {@code problem}, {@code history} and Reactor.
 */
@NullMarked
package io.fishschool.run;

import org.jspecify.annotations.NullMarked;
