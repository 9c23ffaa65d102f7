package io.fishschool.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.problem.Problem;
import io.fishschool.problem.ProblemSpec;
import io.fishschool.problem.Solution;
import org.junit.jupiter.api.Test;

class NamedChoiceJsonTest {
  private final Problem problem =
      Problem.builder("rod").choice("metal", "tin", "steel", "iron").minimize(x -> x[0]).build();

  @Test
  void aChoiceIsWrittenAsItsTextAndReadBack() {
    Solution point = problem.evaluate(1);
    ProblemSpec spec =
        ProblemJson.read(
            JsonValue.parse(Json.bytes(out -> ProblemJson.write(out, problem.spec()))));

    assertThat(point.choice("metal")).isEqualTo("steel");
    assertThat(spec.variables().get(0).choices()).containsExactly("tin", "steel", "iron");
    assertThat(Json.text(out -> PointJson.write(out, point))).contains("{\"metal\":\"steel\"}");
    for (Solution written : new Solution[] {point, Solution.none(spec)}) {
      assertThat(
              PointJson.read(
                  JsonValue.parse(Json.bytes(out -> PointJson.write(out, written))), spec))
          .isEqualTo(written);
    }
  }
}
