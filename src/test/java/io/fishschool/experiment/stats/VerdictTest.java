package io.fishschool.experiment.stats;

import static io.fishschool.experiment.Examples.ended;
import static io.fishschool.experiment.Examples.failed;
import static io.fishschool.experiment.Examples.parse;
import static io.fishschool.experiment.Examples.results;
import static io.fishschool.experiment.stats.Verdict.LOSS;
import static io.fishschool.experiment.stats.Verdict.TIE;
import static io.fishschool.experiment.stats.Verdict.WIN;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.experiment.engine.RunOutcome;
import io.fishschool.experiment.report.CsvFiles;
import io.fishschool.experiment.report.ResultsSummary;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The verdicts are against UDE-III, UDE-IV, RDEx and CL-SRDE, in that order. */
class VerdictTest {
  private static Results on(String problem, RunOutcome... runs) {
    return results(
        parse("{problems: cec2017/" + problem + ", dimension: 30, algorithms: hybrid}"), runs);
  }

  private static List<Verdict> verdicts(String problem, RunOutcome... runs) {
    return on(problem, runs).comparisons().stream().map(it -> it.verdict().orElseThrow()).toList();
  }

  @Test
  void meansDifferBeyondTwoStandardErrors() {
    // -673.2 within 60.68, -600.42 within 72.65, -1110.2 within 257.5 and -811.1 within 81.8.
    assertThat(verdicts("C07", ended(-733, 0))).containsExactly(TIE, WIN, LOSS, TIE);
    assertThat(verdicts("C07", ended(-734, 0))).containsExactly(WIN, WIN, LOSS, TIE);
    assertThat(verdicts("C01", ended(9e-9, 0))).containsOnly(TIE);
    assertThat(verdicts("C01", ended(2e-8, 0))).containsOnly(LOSS);
  }

  @Test
  void feasibleRatesComeFirstAndOurMeanIsOfTheFeasibleRuns() {
    RunOutcome[] nineInTen =
        Stream.concat(nCopies(9, ended(0, 0)).stream(), Stream.of(ended(1e6, 1)))
            .toArray(RunOutcome[]::new);

    assertThat(verdicts("C01", nineInTen)).containsOnly(TIE);
    // The published rates are 0.28, 0, 0.48 and 1.
    assertThat(verdicts("C11", ended(-0.9, 0), ended(-50, 1)))
        .containsExactly(WIN, WIN, LOSS, LOSS);
    assertThat(verdicts("C01", ended(0, 0), failed("boom"))).containsOnly(LOSS);
  }

  @Test
  void whereNobodyIsFeasibleTheViolationPerConstraintDecidesAndThenTheMean() {
    // C17 has two constraints, and published mean violations of 14.71, 14.5, 15.5 and 15.5.
    assertThat(verdicts("C17", ended(0.01, 29))).containsExactly(WIN, WIN, WIN, WIN);
    assertThat(verdicts("C17", ended(0.83, 31))).containsExactly(LOSS, LOSS, TIE, TIE);
    // UDE-III's mean on C19 was not published.
    assertThat(verdicts("C19", ended(1, 42749.81614))).containsExactly(TIE, LOSS, LOSS, LOSS);
  }

  @Test
  void theSummariesCountThem() throws IOException {
    Results results = on("C07", ended(-733, 0));
    var csv = new StringBuilder();
    CsvFiles.published(results, csv);

    assertThat(ResultsSummary.text(results))
        .containsPattern("hybrid +UDE-IV +1 +0 +0\n")
        .contains("hybrid loses to RDEx on cec2017/C07 D30\n", "not the official one");
    assertThat(ResultsSummary.json(results))
        .contains("\"published\":\"RDEx\",\"wins\":0,\"ties\":0,\"losses\":1");
    assertThat(csv.toString().lines().map(line -> line.substring(line.lastIndexOf(',') + 1)))
        .containsExactly("verdict", "tie", "win", "loss", "tie");
  }
}
