package io.fishschool;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.fishschool.problem.Problem;

/** The product's classes, without the tests'. */
final class Product {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Problem.class.getProtectionDomain().getCodeSource().getLocation());

  private Product() {}
}
