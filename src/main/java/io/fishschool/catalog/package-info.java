/**
 * Finds problems and sinks by the names that users type. Depends on {@code benchmark}, {@code
 * model}, {@code run} and {@code problem}.
 */
@Internal
@NullMarked
package io.fishschool.catalog;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
