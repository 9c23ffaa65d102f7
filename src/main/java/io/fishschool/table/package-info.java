/** Reads CSV tables as people save them. Depends on {@code encoding} and Commons CSV. */
@Internal
@NullMarked
package io.fishschool.table;

import io.fishschool.problem.Internal;
import org.jspecify.annotations.NullMarked;
