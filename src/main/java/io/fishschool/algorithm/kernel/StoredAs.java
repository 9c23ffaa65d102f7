package io.fishschool.algorithm.kernel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The name under which checkpoints store a record component or an enum constant, where that is not
 * its name in the code. Stored names never change, so renaming one takes this annotation.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface StoredAs {
  /** The stored name. */
  String value();
}
