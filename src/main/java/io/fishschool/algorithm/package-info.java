/**
 * The pure step: a state in, the next state and its events out. Depends on {@code problem}, {@code
 * event} and maths libraries, and has no clock, thread, I/O or ambient randomness.
 */
@NullMarked
package io.fishschool.algorithm;

import org.jspecify.annotations.NullMarked;
