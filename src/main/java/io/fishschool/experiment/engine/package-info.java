/**
 * One run of an experiment as a self-contained value, and what carries such runs out. It knows
 * nothing of the other experiment packages.
 */
@Internal
@NullMarked
package io.fishschool.experiment.engine;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
