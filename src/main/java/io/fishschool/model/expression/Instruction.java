package io.fishschool.model.expression;

/** One operation on earlier values. A unary one has the same term on both sides. */
record Instruction(Operation operation, Term left, Term right) {}
