import io.fishschool.event.Result;
import io.fishschool.problem.Problem;
import io.fishschool.run.Search;
import io.fishschool.store.RunFolder;
import java.nio.file.Path;

/** Keeps a run in the folder that its argument names. Kill it, start it again, and it goes on. */
@SuppressWarnings("DefaultPackage")
public final class SurviveACrash {
  private SurviveACrash() {}

  public static void main(String[] arguments) {
    Problem pen =
        Problem.builder("pen")
            .real("width", 0, 50)
            .real("length", 0, 50)
            .maximize(x -> x[0] * x[1])
            .atMost("fence", x -> 2 * x[0] + 2 * x[1], 40)
            .build();
    RunFolder folder = RunFolder.at(Path.of(arguments.length > 0 ? arguments[0] : "pen-run"));

    Result result = folder.result().orElseGet(() -> search(pen, folder).solve());

    System.out.println("area " + Math.round(result.best().objective()));
  }

  private static Search search(Problem problem, RunFolder folder) {
    return folder.holdsRun() ? folder.resume(problem) : folder.record(Search.of(problem).seed(7));
  }
}
