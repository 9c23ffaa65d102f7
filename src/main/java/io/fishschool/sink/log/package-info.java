/**
 * Events as JSON Lines: the sink that writes them, and the codec. Depends on {@code run}, {@code
 * stream}, {@code event}, {@code problem} and {@code json}.
 */
@NullMarked
package io.fishschool.sink.log;

import org.jspecify.annotations.NullMarked;
