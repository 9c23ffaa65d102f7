package io.fishschool.experiment.report;

import io.fishschool.experiment.engine.Json;
import io.fishschool.experiment.engine.Outcome;
import io.fishschool.experiment.plan.Experiment;
import io.fishschool.experiment.stats.Cell;
import io.fishschool.experiment.stats.Match;
import io.fishschool.experiment.stats.Results;
import io.fishschool.experiment.stats.Standing;
import io.fishschool.problem.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The results in short, for a terminal or a script. */
public final class Digest {
  private static final int MOST_CELLS = 40;

  private record Whole(String name, int runs, int finished, int failed, List<Place> standings) {}

  private record Place(
      String algorithm,
      @Nullable Double meanRank,
      int runs,
      @Nullable Double feasibleRate,
      @Nullable Double successRate) {}

  private Digest() {}

  /** The cells, if they are few; the standings; and the tally against published figures. */
  public static String text(Results results) {
    var text = new StringBuilder();
    if (results.experiment().cells() <= MOST_CELLS) {
      var rows = new ArrayList<List<String>>();
      rows.add(List.of("problem", "algorithm", "feasible", "mean", "SD", "best", "median"));
      results.cells().forEach(cell -> rows.add(row(cell)));
      align(rows, 2, text).append('\n');
    }
    var rows = new ArrayList<List<String>>();
    rows.add(List.of("algorithm", "mean rank", "feasible", "success"));
    results.standings().forEach(standing -> rows.add(row(standing)));
    align(rows, 1, text);
    List<Match> likeForLike =
        results.matches().stream().filter(match -> match.caveats().isEmpty()).toList();
    text.append(likeForLike.isEmpty() ? "" : "\n");
    for (Match match : likeForLike) {
      text.append(
          String.format(
              "%s is as good as the published %s on %s of %s\n",
              match.ours().name(),
              match.theirs(),
              match.asGood(),
              Experiment.count(match.comparisons().size(), "problem")));
    }
    return text.toString();
  }

  /** The counts and the standings as one JSON object. */
  public static String json(Results results) {
    List<Outcome> outcomes = results.outcomes();
    return Json.write(
        new Whole(
            results.experiment().name(),
            results.experiment().runs(),
            outcomes.size(),
            (int) outcomes.stream().filter(Outcome::failed).count(),
            results.standings().stream().map(Digest::place).toList()));
  }

  /** Which run failed, and why. */
  public static String failure(Experiment experiment, Outcome outcome) {
    int run = outcome.run();
    return Text.printable(
        String.format(
            "%s on %s with seed %s failed: %s",
            experiment.algorithmOf(run).name(),
            experiment.problemOf(run).label(),
            experiment.seedOf(run),
            Objects.requireNonNull(outcome.failure())));
  }

  private static Place place(Standing standing) {
    return new Place(
        standing.algorithm().name(),
        known(standing.meanRank()),
        standing.runs(),
        known(standing.feasibleRate()),
        known(standing.successRate()));
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static List<String> row(Cell cell) {
    return List.of(
        Text.printable(cell.problem().label()),
        cell.algorithm().name(),
        Numbers.percent(cell.feasibleRate()),
        Numbers.rounded(cell.objective().mean(), 6),
        Numbers.rounded(cell.objective().sd(), 3),
        Numbers.rounded(cell.objective().best(), 6),
        Numbers.rounded(cell.objective().median(), 6));
  }

  private static List<String> row(Standing standing) {
    return List.of(
        standing.algorithm().name(),
        Numbers.rank(standing.meanRank()),
        Numbers.percent(standing.feasibleRate()),
        Numbers.percent(standing.successRate()));
  }

  /** The first columns hold names and keep left; the others hold numbers and keep right. */
  private static StringBuilder align(List<List<String>> rows, int names, StringBuilder text) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        text.append(i == 0 ? "" : "  ")
            .append(i < names ? row.get(i) + padding : padding + row.get(i));
      }
      text.append('\n');
    }
    return text;
  }
}
