package io.fishschool.model.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.fishschool.model.expression.check.Relation;
import io.fishschool.model.expression.syntax.FormulaException;
import io.fishschool.model.expression.tree.Term;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private final Scope scope = new Scope();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + x*y          | 7
          x - y - 1        | -2
          12/x/y           | 2
          x^y^x            | 512
          -x^2             | -4
          x^-1             | 0.5
          x**y             | 8
          2*-x             | -4
          - -x             | 2
          (-x)^y           | -8
          x^0              | 1
          x² + y⁻¹ × 3     | 5
          y − x · 1 ÷ 4    | 2.5
          1e-3*x + .5 + 1. | 1.502
          1_000*x          | 2000
          min(y, x, 7)     | 2
          MAX(x,y)         | 3
          max(0,5*x)       | 10
          round(x + 0.5)   | 3
          round(-x - 0.5)  | -3
          floor(-y/x)      | -2
          ceil(y/x)        | 2
          abs(x - y)       | 1
          sqrt(8*x)        | 4
          log10(50*x)      | 2
          log(exp(y))      | 3
          sin(pi/x)        | 1
          cos(π/y)         | 0.5
          tan(PI/x/x)      | 1
          asin(1/x)*6/pi   | 1
          acos(1/x)*3/pi   | 1
          atan(y - x)*4/pi | 1
          """)
  void computesWhatIsWritten(String formula, double expected) {
    assertThat(scope.value(formula, 2, 3)).isCloseTo(expected, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"sqrt(-x)", "log(-x)", "(-x)^0.5", "(-x)^1.5", "asin(x)", "'max(sqrt(-x), y)'"})
  void whatIsUndefinedIsNotANumber(String formula) {
    assertThat(scope.value(formula, 2, 3)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "x <= y, -1, false",
    "x ≤ y, -1, false",
    "x =< y, -1, false",
    "x >= y, 1, false",
    "x ≥ y, 1, false",
    "x == y, -1, true",
    "x = y, -1, true"
  })
  void aConstraintIsTheExcessOverItsLimit(String formula, double value, boolean equality) {
    List<Relation> conditions = scope.conditions(formula);

    assertThat(conditions).extracting(Relation::equality).containsExactly(equality);
    assertThat(scope.values(List.of(conditions.get(0).value()), 2, 3)).containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource({"1 <= x + y <= 7", "7 >= x + y >= 1"})
  void twoSidesGiveTheLowerAndThenTheUpper(String formula) {
    List<Term> values = scope.conditions(formula).stream().map(Relation::value).toList();

    assertThat(scope.values(values, 2, 3)).containsExactly(-4, -2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x + z <= 1            | 4  | unknown name "z"
          X <= 1                | 0  | Did you mean "x"? Letter case matters
          e^x <= 1              | 0  | Write exp(1)
          sqr(x) <= 1           | 0  | unknown function "sqr" in it. Did you mean "sqrt"?
          ln(x) <= 1            | 0  | The natural logarithm is "log"
          sin x <= 1            | 0  | "sin" has no brackets
          min(x) <= 1           | 0  | takes two or more arguments, not 1
          sin(x, y) <= 1        | 0  | takes one argument, not 2
          2x <= 1               | 1  | an operator is missing before "x"
          x(y + 1) <= 1         | 1  | an operator is missing before "("
          x <= 1 000            | 7  | an operator is missing before "000"
          0,5*x <= 1            | 1  | as in "0.5"
          sqrt(2,5) <= x        | 6  | as in "2.5"
          max(x, 0,5) <= 1      | 8  | as in "0.5"
          (x + y <= 1           | 0  | this "(" is never closed
          x) <= 1               | 1  | this ")" closes nothing
          x + <= 1              | 4  | a value is missing before "<="
          x <=                  | 4  | a value is missing at the end
          x + y                 | 5  | no comparison
          x < 1                 | 2  | Write "<="
          x != 1                | 2  | compares with <=, >= or ==
          1 <= x >= y           | 7  | make no range
          1 <= x <= y <= 4      | 12 | at most twice
          x ? 1                 | 2  | save it as UTF-8
          x <= 1e999            | 5  | is too large
          x <= .inf             | 5  | Give a finite number
          System.exit(1) <= x   | 6  | Write a function with no prefix
          x.getClass() <= 1     | 1  | unexpected character "."
          """)
  void aMistakeHasAPlaceACauseAndAdvice(String formula, int offset, String message) {
    FormulaException error =
        catchThrowableOfType(FormulaException.class, () -> scope.conditions(formula));

    assertThat(error.explain("it")).contains(message);
    assertThat(error.offset()).isEqualTo(offset);
  }

  @Test
  void nestingHasALimitAndLengthDoesNot() {
    assertThat(scope.value("(".repeat(200) + "x" + ")".repeat(200), 2, 3)).isEqualTo(2);
    assertThat(scope.value("x" + " + y".repeat(50_000), 2, 3)).isEqualTo(150_002);
    for (String opening : List.of("(", "-", "x^", "abs(")) {
      assertThat(
              catchThrowableOfType(
                  FormulaException.class, () -> scope.term(opening.repeat(100_000) + "x")))
          .hasMessageContaining("limit of 200");
    }
  }

  @Test
  void aValueReachesFormulasInLaterMethods() {
    Term early = scope.term("x*y");
    Term filler = scope.term("x" + " + 1".repeat(900));
    scope.define("early", early);

    assertThat(scope.values(List.of(filler, scope.term("early + 1"), early), 2, 3))
        .containsExactly(902, 7, 6);
  }
}
