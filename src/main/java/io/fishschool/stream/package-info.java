/**
 * The envelope in which an event travels on a stream. Depends on {@code event} and {@code problem}.
 */
@NullMarked
package io.fishschool.stream;

import org.jspecify.annotations.NullMarked;
