/**
 * What the commands add to a run folder: its options, and the problem to resume with. Depends on
 * {@code cli.option} and {@code cli.terminal}.
 */
@Internal
@NullMarked
package io.fishschool.cli.folder;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
