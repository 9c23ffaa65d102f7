/**
 * Progress for a person at a terminal, or for a log. Depends on {@code run}, {@code event} and
 * {@code problem}.
 */
@Internal
@NullMarked
package io.fishschool.sink.console;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
