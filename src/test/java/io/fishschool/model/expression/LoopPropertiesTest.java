package io.fishschool.model.expression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.model.ProblemFile;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LoopPropertiesTest {
  private static Problem problem(String rest) {
    byte[] text = (RandomFormulas.DECLARATIONS + rest).getBytes(UTF_8);
    return ProblemFile.read(text, "f.yaml", Path.of("")).problem();
  }

  /** The values for i0 from 1 to 3; none if one of them uses what does not exist. */
  private static double[] expected(ToDoubleFunction<int[]> meaning) {
    try {
      return IntStream.rangeClosed(1, 3)
          .mapToDouble(i -> meaning.applyAsDouble(new int[] {i, 0, 0, 0, 0, 0}))
          .toArray();
    } catch (IndexOutOfBoundsException e) {
      return new double[0];
    }
  }

  @Property(seed = "1", tries = 1000)
  void aFormulaIsRefusedJustWhereJavaFailsAndOtherwiseHasItsBits(@ForAll long seed) {
    var formula = new RandomFormulas(seed).number(1 + Math.floorMod(seed, 4), 1);
    double[] expected = expected(formula.meaning());
    String rest =
        """
        let:
          f[i0 in 1..3]: %s
        minimize: sum(f)
        constraints:
          g[i0 in 1..3]: %1$s <= 0
        """
            .formatted(formula.text());

    if (expected.length == 0) {
      assertThatThrownBy(() -> problem(rest), "%s", formula.text())
          .isInstanceOf(BadInputException.class)
          .hasMessageMatching("f.yaml:7:\\d+: .*(out of range|range is empty).*");
    } else {
      Solution point = problem(rest).evaluate(RandomFormulas.X);
      assertThat(IntStream.range(0, 3).mapToDouble(point::constraint).toArray())
          .as(formula.text())
          .containsExactly(expected);
      assertThat(point.objective()).isEqualTo(0 + expected[0] + expected[1] + expected[2]);
    }
  }

  /** Such a formula is spread over many methods and classes. */
  @Property(seed = "2", tries = 5)
  void aLongFormulaWithinALoopHasTheSameBits(@ForAll long seed) {
    var random = new RandomFormulas(seed);
    var terms =
        IntStream.range(0, 600)
            .mapToObj(k -> random.number(k % 4, 1))
            .filter(term -> expected(term.meaning()).length > 0)
            .toList();
    double[] sums = new double[3];
    terms.forEach(term -> Arrays.setAll(sums, i -> sums[i] + expected(term.meaning())[i]));
    String text =
        terms.stream().map(RandomFormulas.Written::text).collect(Collectors.joining(" + "));

    Solution point =
        problem("minimize: sum(0 + " + text + " for i0 in 1..3)").evaluate(RandomFormulas.X);

    assertThat(point.objective()).isEqualTo(0 + sums[0] + sums[1] + sums[2]);
  }

  @Provide
  Arbitrary<List<String>> tokens() {
    return Arbitraries.of(
            "x", "c", "m", "i0", "1", "0", "1e12", "0.5", "[", "]", "(", ")", ", ", "..", ".",
            " for ", " in ", " and ", " not ", "sum(", "if(", "len(", "interp(", "'a'", "<", "==",
            "-", "*", "")
        .list()
        .ofMinSize(1)
        .ofMaxSize(3);
  }

  @Property(seed = "3", tries = 1500)
  void anyEditGivesValuesOrAnErrorWithItsPlace(
      @ForAll long seed, @ForAll("tokens") List<String> tokens) {
    var random = new Random(seed);
    var text = new StringBuilder(new RandomFormulas(seed).number(2, 0).text());
    for (String token : tokens) {
      int place = random.nextInt(text.length() + 1);
      text.replace(place, place + random.nextInt(3), token);
    }
    try {
      assertThat(problem("minimize: >\n  " + text).evaluate(RandomFormulas.X).x()).hasSize(5);
    } catch (BadInputException e) {
      assertThat(e.getMessage()).matches("f\\.yaml:[67]:\\d+: \\P{Cc}+[.?]");
    }
  }
}
