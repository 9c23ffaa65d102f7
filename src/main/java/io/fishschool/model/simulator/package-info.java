/**
 * Asks a user's program for the values of points: one that stays running, or one that starts for
 * each. It may depend on {@code problem}, the packages under {@code model} and Jackson's parser.
 */
@Internal
@NullMarked
package io.fishschool.model.simulator;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
