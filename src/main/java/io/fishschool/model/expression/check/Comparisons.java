package io.fishschool.model.expression.check;

import io.fishschool.model.expression.check.Value.ConditionValue;
import io.fishschool.model.expression.check.Value.TextValue;
import io.fishschool.model.expression.syntax.FormulaException;
import io.fishschool.model.expression.syntax.Syntax;
import io.fishschool.model.expression.syntax.Syntax.Operand;
import io.fishschool.model.expression.syntax.TokenKind;
import io.fishschool.model.expression.tree.Operation;
import io.fishschool.model.expression.tree.Term;
import java.util.ArrayList;
import java.util.Collections;

/** Resolves comparisons of numbers or of names into conditions. */
final class Comparisons {
  private Comparisons() {}

  /** {@code a < b < c} means both comparisons. */
  static Value of(Syntax.Compared compared, Resolver resolver) {
    var tests = new ArrayList<Term>();
    Syntax left = compared.first();
    for (Operand right : compared.rest()) {
      // The middle is resolved for each side, so nested comparisons count towards the limit.
      tests.add(test(left, right, resolver));
      left = right.value();
    }
    return new ConditionValue(
        Term.Chain.of(tests, Collections.nCopies(tests.size() - 1, Operation.AND)));
  }

  private static Term test(Syntax leftSide, Operand rightSide, Resolver resolver) {
    Value left = resolver.value(leftSide);
    Value right = resolver.value(rightSide.value());
    TokenKind sign = rightSide.sign();
    boolean texts = Texts.isText(left) || Texts.isText(right);
    TextValue a = texts ? Texts.of(left) : null;
    TextValue b = texts ? Texts.of(right) : null;
    if (a != null && b != null && (sign == TokenKind.EQUAL || sign == TokenKind.UNEQUAL)) {
      Term same = Texts.same(a, b, (a.isLiteral() ? leftSide : rightSide.value()).offset());
      return sign == TokenKind.EQUAL ? same : Term.Unary.of(Operation.NOT, same);
    }
    if (left instanceof TextValue && right instanceof TextValue) {
      throw new FormulaException(
          rightSide.offset(), "names have no order", " Compare them with == or !=.");
    }
    Term x = resolver.number(left, leftSide);
    Term y = resolver.number(right, rightSide.value());
    return switch (sign) {
      case LESS -> Term.Chain.of(x, Operation.LESS, y);
      case GREATER -> Term.Chain.of(y, Operation.LESS, x);
      case AT_MOST -> Term.Chain.of(x, Operation.AT_MOST, y);
      case AT_LEAST -> Term.Chain.of(y, Operation.AT_MOST, x);
      case EQUAL -> Term.Chain.of(x, Operation.EQUAL, y);
      default -> Term.Unary.of(Operation.NOT, Term.Chain.of(x, Operation.EQUAL, y));
    };
  }
}
