import io.fishschool.event.Result;
import io.fishschool.problem.Problem;
import io.fishschool.run.AskTell;
import io.fishschool.run.OpenPoint;
import io.fishschool.run.Search;
import java.util.List;
import java.util.Locale;

/** Finds the lightest beam that is stiff enough, from measurements that are made elsewhere. */
@SuppressWarnings("DefaultPackage")
public final class AskAndTell {
  private AskAndTell() {}

  public static void main(String[] arguments) {
    Problem beam =
        Problem.builder("beam")
            .real("width", 1, 5)
            .real("height", 1, 8)
            .outputs("mass", "sag") // they follow the variables: v[2] and v[3]
            .minimize(v -> v[2])
            .atMost("stiff", v -> v[3], 1)
            .build();

    try (AskTell run = Search.of(beam).seed(1).evaluations(60).parallel(4).askTell()) {
      for (List<OpenPoint> open = run.ask(); !open.isEmpty(); open = run.ask()) {
        for (OpenPoint point : open) {
          run.tell(point.id(), measure(point.value("width"), point.value("height")));
        }
      }
      Result result = run.finish();
      System.out.printf(Locale.ROOT, "mass %.1f%n", result.best().objective());
    }
  }

  /** Stands for the laboratory. */
  private static double[] measure(double width, double height) {
    return new double[] {width * height, 64 / (width * Math.pow(height, 3))};
  }
}
