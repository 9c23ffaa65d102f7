/**
 * The sink that writes events as JSON Lines. Depends on {@code run}, {@code event}, {@code problem}
 * and {@code json}.
 */
@NullMarked
package io.fishschool.sink.log;

import org.jspecify.annotations.NullMarked;
