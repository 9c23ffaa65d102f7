/**
 * An experiment's results as CSV, HTML and text. Of the experiment packages it may use {@code
 * stats}, {@code plan} and {@code engine}.
 */
@Internal
@NullMarked
package io.fishschool.experiment.report;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
