/**
 * Keeps a user's program running and asks it for the values of points. It may depend on {@code
 * problem} and Jackson's streaming parser.
 */
@Internal
@NullMarked
package io.fishschool.model.simulator;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
