/**
 * Parses formulas and compiles them to bytecode that can do nothing but arithmetic. It may depend
 * on {@code problem}, {@code model.document} and ASM.
 */
@Internal
@NullMarked
package io.fishschool.model.expression;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
