/**
 * Groups of options that several commands share, and what each group builds. Depends on {@code
 * cli.serve} and {@code cli.terminal}.
 */
@Internal
@NullMarked
package io.fishschool.cli.option;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
