/**
 * Problems from YAML and JSON files, with formulas or a simulator. It may depend on {@code
 * problem}, {@code encoding} and {@code table}.
 */
@NullMarked
package io.fishschool.model;

import org.jspecify.annotations.NullMarked;
