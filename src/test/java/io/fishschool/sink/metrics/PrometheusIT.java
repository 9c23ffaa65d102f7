package io.fishschool.sink.metrics;

import static io.fishschool.sink.metrics.DashboardFiles.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.algorithm.Algorithm;
import io.fishschool.benchmark.Benchmark;
import io.fishschool.event.IterationCompleted;
import io.fishschool.event.School;
import io.fishschool.run.Search;
import io.fishschool.sink.metrics.DashboardFiles.Dashboard;
import io.fishschool.testing.Fss;
import io.fishschool.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A real Prometheus scrapes three real commands: a live run, an ended one and an experiment. */
class PrometheusIT {
  private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.+), (\\w+)\\)");
  private static final String ALL = ".+";
  private static final int LIVE = Fss.freePort();
  private static final int ENDED = Fss.freePort();
  private static final int EXPERIMENT = Fss.freePort();
  private static final List<AutoCloseable> STARTED = new ArrayList<>();

  @TempDir private static Path folder;
  private static Prometheus prometheus;
  private static Fss ended;

  @BeforeAll
  static void start() throws Exception {
    Needs.program("prometheus");
    // The run of docker-compose.yml, but on loopback.
    var live = new ArrayList<>(DashboardFiles.composeCommand());
    live.removeIf(flag -> flag.startsWith("--serve") || flag.startsWith("--bind"));
    serve(LIVE, live);
    String flags = "--algorithm=wrfss --set=fish=150 --seed=3 --iterations=50 --json --linger=1h";
    var brief = new ArrayList<>(List.of(("run cec2010/C01 " + flags).split(" ", -1)));
    brief.add("--events=" + folder.resolve("events.jsonl"));
    ended = serve(ENDED, brief);
    Path plan =
        Files.writeString(
            folder.resolve("plan.yaml"),
            """
            name: sweep
            problems: [{id: cec2006/g08, target: -0.09}, {id: cec2006/g24, target: -5}]
            algorithms: [wrfss, wrfss-e]
            runs: 3
            seed: 1
            evaluations: 3000
            """);
    serve(
        EXPERIMENT,
        List.of("experiment", plan.toString(), "--out=" + folder.resolve("out"), "--linger=1h"));
    prometheus = new Prometheus(folder, LIVE, ENDED, EXPERIMENT);
    STARTED.add(prometheus);
    // The leader graph looks 2 s back, and a rate needs two samples.
    for (String condition :
        List.of(
            "fss_iterations_total" + at(LIVE) + " offset 3s > 0",
            "fss_running" + at(ENDED) + " offset 3s == 0",
            "fss_experiment_running offset 3s == 0")) {
      Fss.eventually(condition, () -> !prometheus.instant(condition, now()).isEmpty());
    }
  }

  private static Fss serve(int port, List<String> arguments) {
    ProcessBuilder command = Fss.command(arguments.toArray());
    command.command().add("--serve=" + port);
    Fss fss = Fss.start(command);
    STARTED.add(fss);
    Fss.eventually(
        "port " + port,
        () -> {
          assertThat(fss.process().isAlive()).as(fss.err()).isTrue();
          return Prometheus.get(port, "/healthz").isPresent();
        });
    return fss;
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable process : STARTED) {
      process.close();
    }
  }

  private static long now() {
    return Instant.now().getEpochSecond();
  }

  private static String instance(int port) {
    return "127.0.0.1:" + port;
  }

  private static String at(int port) {
    return "{instance=\"" + instance(port) + "\"}";
  }

  /** The query as Grafana sends it, with every variable but the instance at its default. */
  private static String interpolate(String query, Dashboard dashboard, String instance) {
    var values =
        new LinkedHashMap<>(
            Map.of("instance", instance, "__rate_interval", "1m", "__range", "15m"));
    for (JsonNode variable : dashboard.variables()) {
      values.putIfAbsent(
          text(variable, "/name"),
          text(variable, variable.has("allValue") ? "/allValue" : "/current/value"));
    }
    return Pattern.compile("\\$(\\w+)")
        .matcher(query)
        .replaceAll(name -> values.get(name.group(1)));
  }

  private static List<JsonNode> ask(JsonNode target, Dashboard dashboard, String instance)
      throws Exception {
    String query = interpolate(text(target, "/expr"), dashboard, instance);
    return target.has("instant")
        ? prometheus.instant(query, now())
        : prometheus.range(query, now());
  }

  private static boolean hasANumber(JsonNode series) {
    List<JsonNode> samples =
        series.has("value")
            ? List.of(series.get("value"))
            : series.get("values").valueStream().toList();
    return samples.stream().anyMatch(sample -> !text(sample, "/1").matches("NaN|.Inf"));
  }

  private static void assertEveryQueryHasData(Dashboard dashboard, String instance) {
    assertThat(dashboard.targets()).isNotEmpty();
    for (JsonNode target : dashboard.targets()) {
      // On a busy machine a scrape can time out, which leaves an instant query empty for a moment.
      Fss.eventually(
          "data from " + text(target, "/expr"),
          () -> ask(target, dashboard, instance).stream().anyMatch(PrometheusIT::hasANumber));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run.json", "school.json"})
  void everyQueryHasDataFromALiveRunAloneAndAmongOthers(String name) {
    assertEveryQueryHasData(Dashboard.named(name), instance(LIVE));
    assertEveryQueryHasData(Dashboard.named(name), ALL);
  }

  @Test
  void everyQueryOfTheExperimentHasData() {
    assertEveryQueryHasData(Dashboard.named("experiment.json"), instance(EXPERIMENT));
  }

  @Test
  void everyVariableHasValuesToChooseFrom() throws Exception {
    for (Dashboard dashboard : DashboardFiles.dashboards()) {
      for (JsonNode variable : dashboard.variables().subList(1, 4)) {
        Matcher call = LABEL_VALUES.matcher(interpolate(text(variable, "/query"), dashboard, ALL));
        assertThat(call.matches()).isTrue();
        assertThat(prometheus.range(call.group(1), now()))
            .isNotEmpty()
            .allMatch(series -> series.get("metric").has(call.group(2)));
      }
    }
  }

  private static double latest(String selector) throws Exception {
    List<JsonNode> series = prometheus.instant("last_over_time(" + selector + "[1h])", now());
    assertThat(series).as(selector).hasSize(1);
    return Double.parseDouble(text(series.get(0), "/value/1"));
  }

  @Test
  void theResultTheLastEventAndPrometheusAgree() throws Exception {
    Fss.eventually("the result", () -> ended.out().endsWith("\n"));
    JsonNode result = JsonMapper.shared().readTree(ended.out());
    List<String> lines = Files.readAllLines(folder.resolve("events.jsonl"));
    JsonNode last = JsonMapper.shared().readTree(lines.get(lines.size() - 1));

    assertThat(text(last, "/type")).isEqualTo("run-finished");
    assertThat(latest("fss_iterations_total" + at(ENDED))).isEqualTo(50);
    assertThat(latest("fss_evaluations_total" + at(ENDED)))
        .isEqualTo(result.get("evaluations").asDouble())
        .isEqualTo(last.get("evaluations").asDouble());
    for (String field : List.of("objective", "violation")) {
      assertThat(latest("fss_best_" + field + at(ENDED)))
          .isEqualTo(result.get(field).asDouble())
          .isEqualTo(last.findValue(field).asDouble());
    }
  }

  @Test
  void theExperimentCountsAllItsRuns() throws Exception {
    assertThat(latest("fss_experiment_runs{outcome=\"feasible\"}")).isEqualTo(2 * 2 * 3);
    assertThat(latest("fss_experiment_runs{outcome=\"pending\"}")).isZero();
    assertThat(latest("fss_experiment_algorithm_runs{algorithm=\"wrfss-e\"}")).isEqualTo(2 * 3);
  }

  @Test
  void theExperimentsSummaryAndPrometheusAgree() throws Exception {
    String summary = Files.readString(folder.resolve("out/summary.csv"));
    List<CSVRecord> rows =
        CSVParser.parse(summary, CSVFormat.DEFAULT.builder().setHeader().get()).getRecords();

    assertThat(rows).hasSize(4);
    for (CSVRecord row : rows) {
      String cell =
          "{problem='%s',algorithm='%s'}".formatted(row.get("problem"), row.get("algorithm"));
      assertThat(latest("fss_experiment_cell_objective" + cell))
          .isEqualTo(Double.parseDouble(row.get("objective_median")));
    }
  }

  @Test
  void theLeaderGraphHasTheLinksAmongTheFishShownAndNoEdgeWithoutItsNodes() throws Exception {
    School school =
        Search.of(Benchmark.named("cec2010/C01").problem())
            .algorithm(Algorithm.named("wrfss").set("fish", 150))
            .seed(3)
            .iterations(50)
            .events()
            .ofType(IterationCompleted.class)
            .blockLast()
            .school();
    String fish = instance(ENDED) + " cec2010/C01 wrfss seed 3 ";

    List<JsonNode> nodes = graph("nodes");
    List<JsonNode> edges = graph("edges");

    assertThat(IntStream.range(0, 100)).anyMatch(i -> school.leader(i) >= 100);
    assertThat(nodes)
        .map(node -> text(node, "/metric/id"))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 100).mapToObj(i -> fish + i).toList());
    assertThat(edges)
        .map(edge -> List.of(text(edge, "/metric/source"), text(edge, "/metric/target")))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 100)
                .filter(i -> school.leader(i) >= 0 && school.leader(i) < 100)
                .mapToObj(i -> List.of(fish + i, fish + school.leader(i)))
                .toList());
  }

  private static List<JsonNode> graph(String frame) {
    Dashboard school = Dashboard.named("school.json");
    JsonNode target =
        school.targets().stream()
            .filter(it -> text(it, "/refId").equals(frame))
            .findAny()
            .orElseThrow();
    var series = new ArrayList<JsonNode>();
    Fss.eventually(frame, () -> series.addAll(ask(target, school, instance(ENDED))));
    return series;
  }
}
