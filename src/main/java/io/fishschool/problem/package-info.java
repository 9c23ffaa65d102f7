/**
 * Variables, constraints and the evaluation of a batch of points. Depends on the JDK, and names
 * Reactor's {@code Mono} in one method.
 */
@NullMarked
package io.fishschool.problem;

import org.jspecify.annotations.NullMarked;
