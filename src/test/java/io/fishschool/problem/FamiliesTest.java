package io.fishschool.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class FamiliesTest {
  private final Problem.Builder builder = Problem.builder("p");

  @Test
  void eachElementHasItsNameAndItsPlace() {
    builder.real("r");
    VariableFamily rate =
        builder.variables("rate", 2).real(new double[] {1, 2}, new double[] {3, 4});
    VariableFamily lid = builder.variables("lid", 1, 1, 2).choice("tin", "cork");
    Problem problem =
        builder
            .logScale("rate")
            .minimize(x -> rate.get(x, 2) + 10 * x[lid.position(1, 1, 2)])
            .constraints("c", 1, 2)
            .equalTo((x, i, j) -> 10 * i + j, 11)
            .build();

    Solution point = problem.evaluate(0, 1, 3, 0, 1);

    assertThat(problem.spec().variables())
        .extracting(Variable::toString)
        .endsWith(
            "rate[2] in [2, 4] on a log scale",
            "lid[1,1,1] in [tin, cork]",
            "lid[1,1,2] in [tin, cork]");
    assertThat(problem.spec().constraints())
        .containsExactly(new Constraint("c[1,1]", true), new Constraint("c[1,2]", true));
    assertThat(point.objective()).isEqualTo(13);
    assertThat(point.list("rate")).containsExactly(1, 3);
    assertThat(point.value("rate", 2)).isEqualTo(point.value("rate[2]")).isEqualTo(3);
    assertThat(point.constraint(1)).isEqualTo(1);
    assertThat(point.choice("lid", 1, 1, 2)).isEqualTo("cork");
  }

  @Test
  void aWholeFamilyCanBeRequired() {
    VariableFamily x = builder.variables("x", 2).real();
    builder.minimize(at -> 0).constraints("wall", 2).atMost(x::get, 1).requires("wall");

    assertThat(builder.build().requirements().applyAsDouble(new double[] {3, 5})).isEqualTo(6);
  }

  @Test
  void anIndexOutOfRangeNeverReadsANeighbour() {
    VariableFamily ship = builder.variables("ship", 2, 3).real();
    Solution point = builder.real("after").minimize(x -> 0).build().evaluate(new double[7]);

    assertThatThrownBy(() -> ship.get(point.x(), 1, 4))
        .hasMessage(
            "there is no variable \"ship[1,4]\". Indices count from 1, and the last is \"ship[2,3]\".");
    assertThatThrownBy(() -> ship.get(point.x(), 1)).hasMessageContaining("\"ship[1]\"");
    assertThatThrownBy(() -> point.value("ship", 0, 0))
        .hasMessageContaining("from \"ship[1,1]\" to \"ship[2,3]\"");
    assertThatThrownBy(() -> point.list("shp")).hasMessageContaining("Did you mean \"ship\"?");
    assertThatThrownBy(() -> point.list("after")).hasMessageContaining("not a family");
    assertThatThrownBy(() -> builder.variables("y", 200, 200)).hasMessageContaining("1 to 10000");
    assertThatThrownBy(() -> builder.constraints("c", 3).atMost((x, i) -> 0, 1, 2))
        .hasMessageContaining("3 elements, but 2 limits");
  }

  @Test
  void aNameStandsForItsElementsAndSidesAlone() {
    var names = List.of("a[1] (lower)", "a[1] (upper)", "a[10]", "ab[1]", "a [kg]", "a[01]");

    assertThat(ElementName.find("a", names)).containsExactly(0, 1, 2);
    assertThat(ElementName.find("a[1]", names)).containsExactly(0, 1);
    assertThat(ElementName.find("a [kg]", names)).containsExactly(4);
  }
}
