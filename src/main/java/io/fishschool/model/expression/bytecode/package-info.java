/**
 * Compiles checked terms to classes that can do nothing but arithmetic. It may depend on {@code
 * problem}, {@code tree} and ASM.
 */
@Internal
@NullMarked
package io.fishschool.model.expression.bytecode;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
