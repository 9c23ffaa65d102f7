import static java.lang.Math.PI;

import io.fishschool.event.Result;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.web.LivePage;

/** Designs the can of 330 ml with the least metal, on a live page. Arguments: [PORT [PACE]]. */
@SuppressWarnings("DefaultPackage")
public final class WatchLive {
  private WatchLive() {}

  public static void main(String[] arguments) {
    int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 9464;
    double iterationsPerSecond = arguments.length > 1 ? Double.parseDouble(arguments[1]) : 15;
    Problem can =
        Problem.builder("can")
            .real("radius", 1, 20)
            .real("height", 1, 40)
            .minimize(x -> 2 * PI * x[0] * (x[0] + x[1]))
            .atLeast("volume", x -> PI * x[0] * x[0] * x[1], 330)
            .build();

    try (LivePage page = LivePage.open(port)) {
      System.out.println("Watch at " + page.address());
      Result result =
          Search.of(can)
              .seed(7)
              .iterations(500)
              .pace(iterationsPerSecond)
              .sink(page.sink(can))
              .solve();
      System.out.println(result.best());
    }
  }
}
