/**
 * The standard streams, signals and exit statuses, and results as text. Depends on no other package
 * under {@code cli}.
 */
@Internal
@NullMarked
package io.fishschool.cli.terminal;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
