package io.fishschool.experiment.plan;

import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PublishedResultsTest {
  @Test
  void thePapersTablesAreThoseOfTheReference() throws IOException {
    assertThat(reference("paper/table3.csv"))
        .hasSize(28)
        .allSatisfy(
            row -> {
              PublishedResult figure = figure("cec2010/", 10, row);
              assertThat(figure.objective().mean())
                  .isEqualTo(parseDouble(row.get("objective_mean")));
              assertThat(figure.violation().worst())
                  .isEqualTo(parseDouble(row.get("violation_max")));
            });
    assertThat(reference("paper/table4.csv"))
        .filteredOn(row -> !row.get("algorithm").equals("eDEg"))
        .hasSize(14)
        .allMatch(
            row ->
                figure("cec2010/", 10, row).objective().sd()
                    == parseDouble(row.get("objective_sd")));
  }

  @Test
  void theWinnerOfCec2010IsThatOfTheReference() throws IOException {
    assertThat(reference("benchmarks/cec2010/published.csv"))
        .hasSize(36)
        .allSatisfy(
            row ->
                assertThat(
                        figure("cec2010/", Integer.parseInt(row.get("dimension")), row)
                            .objective()
                            .values())
                    .isEqualTo(
                        SummaryStatistics.NAMES.stream()
                            .map(name -> parseDouble(row.get(name)))
                            .toList()));
  }

  @Test
  void theWinnerAndTheBestKnownValuesOfCec2006AreThoseOfTheReference() throws IOException {
    JsonNode known =
        JsonMapper.shared().readTree(Needs.shared().resolve("benchmarks/cec2006/best-known.json"));

    assertThat(reference("benchmarks/cec2006/published.csv"))
        .hasSize(24)
        .allSatisfy(
            row -> {
              JsonNode problem = known.required(row.get("problem"));
              String performance = row.get("success_performance");
              assertThat(PublishedResults.bestKnown("cec2006/" + row.get("problem")))
                  .contains(problem.required("f").asDouble());
              assertThat(
                      (Double)
                          figure("cec2006/", problem.required("dimension").asInt(), row)
                              .successPerformance())
                  .isEqualTo(Double.valueOf(performance.isEmpty() ? "NaN" : performance));
            });
  }

  private static PublishedResult figure(String suite, int dimension, CSVRecord row) {
    return PublishedResults.figures(suite + row.get("problem"), dimension).stream()
        .filter(figure -> figure.algorithm().equals(row.get("algorithm")))
        .findFirst()
        .orElseThrow();
  }

  private static List<CSVRecord> reference(String name) throws IOException {
    String text = Files.readString(Needs.shared().resolve(name));
    return CSVParser.parse(text, CSVFormat.DEFAULT.builder().setHeader().get()).getRecords();
  }
}
