/**
 * One class for each subcommand of {@code fss}. Depends on the other packages under {@code cli}.
 */
@Internal
@NullMarked
package io.fishschool.cli.command;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
