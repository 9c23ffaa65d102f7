package io.fishschool.model.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fishschool.model.expression.syntax.FormulaException;
import io.fishschool.model.expression.tree.Arithmetic;
import io.fishschool.model.expression.tree.Term;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;

class FormulaPropertiesTest {
  private static final List<Map.Entry<String, DoubleBinaryOperator>> BINARY =
      List.of(
          Map.entry("(%s + %s)", (a, b) -> a + b),
          Map.entry("(%s - %s)", (a, b) -> a - b),
          Map.entry("(%s * %s)", (a, b) -> a * b),
          Map.entry("(%s / %s)", (a, b) -> a / b),
          Map.entry("min(%s, %s)", Math::min),
          Map.entry("max(%s, %s)", Math::max));
  private static final List<Map.Entry<String, DoubleUnaryOperator>> UNARY =
      List.of(
          Map.entry("(-%s)", a -> -a),
          Map.entry("(%s^2)", a -> a * a),
          Map.entry("sin(%s)", StrictMath::sin),
          Map.entry("cos(%s)", StrictMath::cos),
          Map.entry("tan(%s)", StrictMath::tan),
          Map.entry("asin(%s)", StrictMath::asin),
          Map.entry("acos(%s)", StrictMath::acos),
          Map.entry("atan(%s)", StrictMath::atan),
          Map.entry("sqrt(%s)", StrictMath::sqrt),
          Map.entry("abs(%s)", StrictMath::abs),
          Map.entry("exp(%s)", StrictMath::exp),
          Map.entry("log(%s)", StrictMath::log),
          Map.entry("log10(%s)", StrictMath::log10),
          Map.entry("floor(%s)", StrictMath::floor),
          Map.entry("ceil(%s)", StrictMath::ceil));
  private static final double X = 0.37;
  private static final double Y = -2.5;

  /** A formula, and what Java makes of it at {@code (X, Y)}. */
  record KnownFormula(String text, double value) {}

  @Provide
  Arbitrary<KnownFormula> formulas() {
    return formulas(5);
  }

  private static Arbitrary<KnownFormula> formulas(int depth) {
    Arbitrary<KnownFormula> leaves =
        Arbitraries.of(
            new KnownFormula("x", X),
            new KnownFormula("y", Y),
            new KnownFormula("3", 3),
            new KnownFormula("1e-1", 0.1));
    if (depth == 0) {
      return leaves;
    }
    Arbitrary<KnownFormula> parts = formulas(depth - 1);
    return Arbitraries.oneOf(
        Combinators.combine(Arbitraries.of(UNARY), parts)
            .as(
                (f, a) ->
                    new KnownFormula(
                        f.getKey().formatted(a.text), f.getValue().applyAsDouble(a.value))),
        Combinators.combine(Arbitraries.of(BINARY), parts, Arbitraries.oneOf(parts, leaves))
            .as(
                (f, a, b) ->
                    new KnownFormula(
                        f.getKey().formatted(a.text, b.text),
                        f.getValue().applyAsDouble(a.value, b.value))));
  }

  @Property(seed = "1", tries = 400, edgeCases = EdgeCasesMode.NONE)
  void aCompiledFormulaHasTheBitsOfStrictJava(@ForAll("formulas") KnownFormula formula) {
    assertThat(Double.valueOf(new Scope().value(formula.text, X, Y)))
        .isEqualTo(Double.valueOf(formula.value));
  }

  @Property(seed = "2", tries = 2000)
  void aPowerIsGoodToFourteenDigits(
      @ForAll @DoubleRange(min = 0.001, max = 1000) @Scale(6) double base,
      @ForAll @DoubleRange(min = -90, max = 90) @Scale(1) double exponent) {
    assertThat(Arithmetic.power(base, exponent))
        .isCloseTo(StrictMath.pow(base, exponent), withinPercentage(1e-12));
  }

  @Property(seed = "3", tries = 200)
  void aPowerDoesNotDependOnWhichOfItsPartsAreConstants(
      @ForAll @DoubleRange(min = 0.01, max = 20) double base,
      @ForAll @DoubleRange(min = -70, max = 70) @Scale(0) double whole,
      @ForAll boolean fractional) {
    double exponent = fractional ? whole / 8 : whole;
    var scope = new Scope();
    List<Term> forms =
        List.of(scope.term("x^y"), scope.term("x^" + exponent), scope.term(base + "^" + exponent));
    double[] values = scope.values(forms, base, exponent);

    assertThat(values).containsOnly(values[0]);
  }

  @Example
  void powersThatADoubleCanHoldAreExact() {
    assertThat(Arithmetic.power(10, 22)).isEqualTo(1e22);
    assertThat(Arithmetic.power(10, -3)).isEqualTo(0.001);
    assertThat(Arithmetic.power(2, 100)).isEqualTo(0x1p100);
    assertThat(Arithmetic.power(4, 1.5)).isEqualTo(8);
    assertThat(Arithmetic.power(0, 0.6)).isZero();
    assertThat(Arithmetic.power(1e200, 2.5)).isInfinite();
  }

  @Provide
  Arbitrary<String> tokens() {
    return Arbitraries.of(
            "x", "y", "z", "1", "0", "e", ".", "_", "+", "-", "*", "/", "^", "(", ")", ",", " ",
            "min(", "sin(", "<=", ">=", "=", "<", "²", "⁻", "−", "𝑥", "\ud835", "\u200b", "\0")
        .list()
        .ofMaxSize(9)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "4", tries = 5000)
  void anyTextIsAConstraintOrAMistakeWithinIt(@ForAll("tokens") String text) {
    try {
      assertThat(new Scope().conditions("x <= " + text)).hasSizeBetween(1, 2);
    } catch (FormulaException e) {
      assertThat(e.offset()).isBetween(5, 5 + text.length());
      assertThat(e.explain("it")).contains(" in it.").doesNotContain("\0");
    }
  }
}
