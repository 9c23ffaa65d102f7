/**
 * Takes the formulas of a file through {@code syntax}, {@code check} and {@code bytecode}, which
 * hand on the terms of {@code tree}.
 */
@Internal
@NullMarked
package io.fishschool.model.expression;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
