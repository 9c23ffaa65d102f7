package io.fishschool.bench;

import io.fishschool.event.Result;
import io.fishschool.testing.known.KnownProblem;
import io.fishschool.testing.known.OrdinaryProblems;
import io.fishschool.testing.known.Portfolios;
import io.fishschool.testing.known.PowerFlows;
import io.fishschool.testing.known.SharedProblems;
import io.fishschool.testing.known.Transports;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;

/** How often users' kinds of problem get the right answer on default settings, and how soon. */
public final class RightAnswers {
  private static final int FIRST_SEED = 101;
  private static final int SEEDS = 5;

  private RightAnswers() {}

  /** It takes no arguments. */
  public static void main(String[] unused) {
    MarkdownTable.head(
        "problems", "runs", "right", "evaluations, median", "seconds, median", "wrong on");
    measure("NIST, no bounds", SharedProblems.nist("{}", true));
    measure("NIST, from CSV files", SharedProblems.nistFromCsv());
    measure("NIST, bounds of 1e6", SharedProblems.nist("{min: -1e6, max: 1e6}", true));
    measure("NIST, no bounds and no start", SharedProblems.nist("{}", false));
    measure("cases/answers", SharedProblems.answers());
    measure("small ones", OrdinaryProblems.all());
    measure("power flow, 120 equalities", PowerFlows.all().subList(0, 3));
    measure("power flow, 300 equalities", PowerFlows.all().subList(3, 4));
    measure(
        "1,000 weights",
        List.of(
            Portfolios.of(1_000, 3, 0.7, 11),
            Portfolios.of(1_000, 30, 0.95, 12),
            Portfolios.of(1_000, 10, 0, 13)));
    measure(
        "transport",
        IntStream.range(0, 30)
            .mapToObj(i -> Transports.of(3 + i / 3, 4 + i / 2, 2 + 7 * (i % 9), 100 + i))
            .toList());
  }

  private static void measure(String title, List<KnownProblem> problems) {
    double[] evaluations = new double[problems.size() * SEEDS];
    double[] seconds = new double[evaluations.length];
    var wrong = new ArrayList<String>();
    for (int run = 0; run < evaluations.length; run++) {
      KnownProblem known = problems.get(run / SEEDS);
      long began = System.nanoTime();
      Result result = known.solveUntilRight(FIRST_SEED + run % SEEDS);
      seconds[run] = (double) (System.nanoTime() - began) / 1e9;
      evaluations[run] = (double) result.evaluations();
      if (!known.isRight(result.best())) {
        wrong.add(known.toString());
      }
    }
    MarkdownTable.row(
        title,
        evaluations.length,
        evaluations.length - wrong.size(),
        MarkdownTable.median(evaluations),
        MarkdownTable.median(seconds),
        String.join(", ", new LinkedHashSet<>(wrong)));
  }
}
