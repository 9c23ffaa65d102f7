/**
 * The CEC 2006 and CEC 2010 constrained suites. Depends on {@code problem}, and on mfl-core for the
 * organisers' data.
 */
@NullMarked
package io.fishschool.benchmark;

import org.jspecify.annotations.NullMarked;
