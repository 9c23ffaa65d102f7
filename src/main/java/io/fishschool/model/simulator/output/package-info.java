/**
 * Finds the values of named outputs in what a program prints or writes. It starts nothing, and may
 * depend on {@code problem}, {@code model.document}, {@code model.expression} and Jackson's
 * streaming parser.
 */
@Internal
@NullMarked
package io.fishschool.model.simulator.output;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
