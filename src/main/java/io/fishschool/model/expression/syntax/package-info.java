/**
 * Parses the text of a formula, without knowing what its names mean. It may depend on {@code
 * problem}, {@code encoding} and {@code model.document}.
 */
@Internal
@NullMarked
package io.fishschool.model.expression.syntax;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
