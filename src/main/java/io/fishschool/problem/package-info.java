/** Variables, constraints and the evaluation of a batch of points. Depends on the JDK alone. */
@NullMarked
package io.fishschool.problem;

import org.jspecify.annotations.NullMarked;
