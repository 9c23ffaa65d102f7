package io.fishschool.experiment.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fishschool.event.Limits;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The figures that others have published for the built-in problems. */
public final class PublishedResults {
  /** The competition's margin: a run succeeds this close to the best known objective. */
  private static final BigDecimal MARGIN = new BigDecimal("0.0001");

  private static final String PAPER =
      "Monteiro-Filho, Albuquerque and Lima Neto, Fish School Search Algorithm for Constrained"
          + " Optimization";
  private static final Map<String, String> SOURCES =
      Map.of(
          "wrfss-3",
          PAPER + ", Table 3",
          "wrfss-4",
          PAPER + ", Table 4",
          "edeag",
          "Takahama and Sakai, eDEa release 2010.0430, summary of its result logs",
          "ede",
          "Takahama and Sakai, CEC 2006, Table V",
          "ude-iii",
          "Chauhan and Trivedi, report on UDE-IV, 2025, Table II",
          "ude-iv",
          "Chauhan and Trivedi, GitHub ChauhanDikshit/UDE-IV, result table and run log",
          "rdex",
          "the rerun by Chauhan and Trivedi, GitHub ChauhanDikshit/DE-2LS-CSOPs-IEEE-CEC-2026-Competition",
          "cl-srde",
          "Stanovov and Semenkin, GitHub VladimirStanovov/CL-SRDE_CEC-2024, run records of September 2024");
  private static final List<CSVRecord> FIGURES =
      Stream.of("published.csv", "cec2017.csv").flatMap(name -> read(name).stream()).toList();
  private static final List<CSVRecord> PEAK_RATIOS = read("cec2013.csv");
  private static final List<CSVRecord> BEST_KNOWN = read("best-known.csv");

  private PublishedResults() {}

  /** Every figure for a built-in problem in so many variables. */
  public static List<PublishedResult> figures(String benchmark, int dimension) {
    return FIGURES.stream()
        .filter(row -> row.get("problem").equals(benchmark))
        .filter(row -> number(row, "dimension") == dimension)
        .map(PublishedResults::figure)
        .toList();
  }

  /** The peak ratio of each published algorithm on a CEC 2013 problem, the best overall first. */
  public static Map<String, Double> peakRatios(String benchmark) {
    var ratios = new LinkedHashMap<String, Double>();
    PEAK_RATIOS.stream()
        .filter(row -> row.get("problem").equals(benchmark))
        .forEach(row -> ratios.put(row.get("algorithm"), number(row, "peak_ratio")));
    return ratios;
  }

  static Optional<Double> bestKnown(String benchmark) {
    return BEST_KNOWN.stream()
        .filter(row -> row.get("problem").equals(benchmark))
        .map(row -> number(row, "objective"))
        .findFirst();
  }

  /** The greatest objective that the competition counts as a success. */
  public static Optional<Double> goal(String benchmark) {
    return bestKnown(benchmark).map(best -> BigDecimal.valueOf(best).add(MARGIN).doubleValue());
  }

  private static PublishedResult figure(CSVRecord row) {
    return new PublishedResult(
        row.get("algorithm"),
        requireNonNull(SOURCES.get(row.get("source"))),
        Double.isNaN(number(row, "iterations"))
            ? Limits.NONE.withEvaluations((long) number(row, "evaluations"))
            : Limits.NONE.withIterations((long) number(row, "iterations")),
        (int) number(row, "runs"),
        (int) number(row, "digits"),
        summarize(row, ""),
        summarize(row, "violation_"),
        number(row, "feasible_rate"),
        number(row, "success_rate"),
        number(row, "success_performance"));
  }

  private static SummaryStatistics summarize(CSVRecord row, String prefix) {
    return new SummaryStatistics(
        number(row, prefix + "mean"),
        number(row, prefix + "sd"),
        number(row, prefix + "best"),
        number(row, prefix + "median"),
        number(row, prefix + "worst"));
  }

  private static double number(CSVRecord row, String column) {
    return row.isMapped(column) && !row.get(column).isEmpty()
        ? Double.parseDouble(row.get(column))
        : Double.NaN;
  }

  private static List<CSVRecord> read(String resource) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setCommentMarker('#').get();
    try (var text =
            new InputStreamReader(PublishedResults.class.getResourceAsStream(resource), UTF_8);
        CSVParser rows = format.parse(text)) {
      return rows.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
