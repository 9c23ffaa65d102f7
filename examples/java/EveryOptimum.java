import static java.lang.Math.pow;

import io.fishschool.event.Result;
import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;

/** Lists the four minima of Himmelblau's function. */
@SuppressWarnings("DefaultPackage")
public final class EveryOptimum {
  private EveryOptimum() {}

  public static void main(String[] arguments) {
    Problem problem =
        Problem.builder("himmelblau")
            .real("a", -6, 6)
            .real("b", -6, 6)
            .minimize(x -> pow(x[0] * x[0] + x[1] - 11, 2) + pow(x[0] + x[1] * x[1] - 7, 2))
            .build();

    Result result = Search.of(problem).optima(10).solve();
    for (Solution optimum : result.optima()) {
      System.out.println(optimum.objective() + " at " + optimum.values());
    }
  }
}
