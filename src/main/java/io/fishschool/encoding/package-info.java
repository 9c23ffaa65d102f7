/** Turns the bytes of a file into text, however it was saved. Depends on {@code problem} alone. */
@Internal
@NullMarked
package io.fishschool.encoding;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
