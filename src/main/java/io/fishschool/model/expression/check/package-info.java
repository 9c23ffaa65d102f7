/**
 * Gives names their meaning and values their kind, and proves each index in range. It may depend on
 * {@code problem}, {@code syntax}, {@code tree} and {@code bytecode}.
 */
@Internal
@NullMarked
package io.fishschool.model.expression.check;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
