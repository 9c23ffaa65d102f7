/** Serves the live page and the metrics for a command. Depends on {@code cli.terminal}. */
@Internal
@NullMarked
package io.fishschool.cli.serve;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
