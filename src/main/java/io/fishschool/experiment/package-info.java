/**
 * Runs an experiment: its folder, the order of its runs and its progress. It may use any package
 * but {@code cli}.
 */
@Internal
@NullMarked
package io.fishschool.experiment;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
