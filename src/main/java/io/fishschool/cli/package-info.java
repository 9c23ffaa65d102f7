/**
 * The {@code fss} command: options, wiring and printing. May depend on every other package, and
 * none on it.
 */
@Internal
@NullMarked
package io.fishschool.cli;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
