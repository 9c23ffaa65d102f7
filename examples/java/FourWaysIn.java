import static java.lang.Math.PI;

import io.fishschool.algorithm.Optimizer;
import io.fishschool.algorithm.Step;
import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.RunFinished;
import io.fishschool.problem.Problem;
import io.fishschool.run.Run;
import io.fishschool.run.Search;
import io.fishschool.run.Sink;
import io.fishschool.stream.Envelope;

/** Designs the can of 330 ml with the least metal, in each of the ways to run a search. */
@SuppressWarnings("DefaultPackage")
public final class FourWaysIn {
  private FourWaysIn() {}

  public static void main(String[] arguments) {
    Problem can =
        Problem.builder("can")
            .real("radius", 1, 20)
            .real("height", 1, 40)
            .minimize(x -> 2 * PI * x[0] * (x[0] + x[1]))
            .equalTo("volume", x -> PI * x[0] * x[0] * x[1], 330)
            .build();
    Search search = Search.of(can).seed(7);

    // Just the answer.
    System.out.println(search.solve().best());

    // A cold stream: the subscriber drives the run.
    search.stream()
        .map(Envelope::event)
        .ofType(BestFishUpdated.class)
        .last()
        .map(BestFishUpdated::best)
        .doOnNext(System.out::println)
        .block();

    // A hot run in the background, with any number of sinks.
    Sink printer =
        event -> {
          if (event instanceof RunFinished finished) {
            System.out.println(finished.result().best());
          }
        };
    try (Run run = search.sink(printer).start()) {
      run.result().block();
    }

    // The pure step, by hand.
    Optimizer optimizer = search.optimizer();
    Step step = optimizer.init(7);
    while (optimizer.stopReason(step.state()).isEmpty()) {
      step = optimizer.step(step.state());
    }
    System.out.println(step.state().best());
  }
}
