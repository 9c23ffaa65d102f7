/**
 * The constrained suites of CEC 2006, 2010 and 2017, and the niching suite of CEC 2013. Depends on
 * {@code problem}, and on mfl-core for the data of CEC 2010.
 */
@NullMarked
package io.fishschool.benchmark;

import org.jspecify.annotations.NullMarked;
