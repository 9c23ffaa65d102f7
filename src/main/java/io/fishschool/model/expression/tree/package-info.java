/**
 * Checked formulas as trees of numbers, loops and branches, and their arithmetic. It may depend on
 * {@code problem}.
 */
@Internal
@NullMarked
package io.fishschool.model.expression.tree;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
