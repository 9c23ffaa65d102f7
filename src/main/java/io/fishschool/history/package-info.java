/**
 * Evaluations as CSV: the table that a run writes, and the tables that it reuses or is told.
 * Depends on {@code problem}, {@code table} and the wording of errors in {@code json}.
 */
@Internal
@NullMarked
package io.fishschool.history;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
