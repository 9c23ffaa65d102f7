package io.fishschool.dashboards;

import static io.fishschool.dashboards.DashboardFiles.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.dashboards.DashboardFiles.Dashboard;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The rules of Grafana's dashboard-linter, and what Grafana needs in order to draw each panel. */
class DashboardsTest {
  private static final Pattern SELECTOR =
      Pattern.compile("(\\w*)\\(?\\b((?:fss|jvm|process)_\\w+)(\\{[^}]*})?(\\[[^]]*])?");

  static List<Dashboard> dashboards() {
    return DashboardFiles.dashboards();
  }

  private static List<String> each(List<JsonNode> nodes, String pointer) {
    return nodes.stream().map(node -> text(node, pointer)).toList();
  }

  private static Stream<MatchResult> found(Pattern pattern, Dashboard dashboard) {
    return each(dashboard.targets(), "/expr").stream()
        .flatMap(expr -> pattern.matcher(expr).results());
  }

  @Test
  void thereAreThreeWithTheirOwnIds() {
    assertThat(dashboards())
        .map(it -> text(it.json(), "/uid"))
        .containsExactly("fss-experiment", "fss-run", "fss-school");
  }

  @Test
  void theTopRowOfTheRunAnswersTheThreeQuestions() {
    assertThat(Dashboard.named("run.json").panels())
        .filteredOn(panel -> panel.at("/gridPos/y").asInt() == 0)
        .map(panel -> text(panel, "/title"))
        .containsSubsequence("Is it feasible?", "Is it still improving?", "When does it end?");
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void hasTheVariablesThatTheLinterWants(Dashboard dashboard) {
    List<JsonNode> variables = dashboard.variables();

    assertThat(text(dashboard.json(), "/editable")).isEqualTo("false");
    assertThat(each(variables, "/name")).startsWith("datasource", "job", "instance");
    assertThat(each(variables, "/label")).startsWith("Data source", "Job", "Instance");
    assertThat(each(variables, "/type")).startsWith("datasource", "query", "query");
    List<JsonNode> filters = variables.subList(1, 4);
    assertThat(each(filters, "/multi")).containsOnly("true");
    assertThat(each(filters, "/allValue")).containsOnly(".+");
    assertThat(each(filters, "/datasource/uid")).containsOnly("${datasource}");
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void everyPanelHasATitleADescriptionAUnitAndTheDataSource(Dashboard dashboard) {
    List<JsonNode> panels = dashboard.panels();

    assertThat(each(panels, "/title")).doesNotContain("").doesNotHaveDuplicates();
    assertThat(each(panels, "/description")).doesNotContain("");
    assertThat(each(panels, "/fieldConfig/defaults/unit")).doesNotContain("");
    assertThat(each(panels, "/datasource/uid")).containsOnly("${datasource}");
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void everySelectorFollowsTheVariablesAndEveryCounterIsARate(Dashboard dashboard) {
    String subject = text(dashboard.variables().get(3), "/name");

    assertThat(found(SELECTOR, dashboard))
        .isNotEmpty()
        .allSatisfy(
            selector -> {
              assertThat(selector.group(3)).startsWith("{job=~\"$job\",instance=~\"$instance\"");
              if (selector.group(2).startsWith("fss_")) {
                assertThat(selector.group(3)).contains(subject + "=~\"$" + subject + "\"");
              }
              if (selector.group(2).endsWith("_total")) {
                assertThat(selector.group(1)).isIn("rate", "increase");
                assertThat(selector.group(4)).isEqualTo("[$__rate_interval]");
              }
            });
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void panelsFillTheGridWithoutOverlap(Dashboard dashboard) {
    List<JsonNode> panels = dashboard.json().get("panels").valueStream().toList();
    var cells = new ArrayList<Integer>();
    for (JsonNode panel : panels) {
      JsonNode box = panel.get("gridPos");
      for (int x = 0; x < box.get("w").asInt(); x++) {
        for (int y = 0; y < box.get("h").asInt(); y++) {
          cells.add((box.get("y").asInt() + y) * 24 + box.get("x").asInt() + x);
        }
      }
    }

    assertThat(each(panels, "/id")).doesNotHaveDuplicates();
    assertThat(cells).doesNotHaveDuplicates().allMatch(cell -> cell < cells.size());
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void tablesAreInstantAndNameOnlyColumnsThatTheirQueriesGive(Dashboard dashboard) {
    Pattern column = Pattern.compile("(?<=Value #)\\w+");

    for (JsonNode panel : dashboard.panels()) {
      List<JsonNode> targets = panel.get("targets").valueStream().toList();
      assertThat(each(targets, "/refId"))
          .doesNotHaveDuplicates()
          .containsAll(column.matcher(panel.toString()).results().map(MatchResult::group).toList());
      if (List.of("table", "nodeGraph", "xychart").contains(text(panel, "/type"))) {
        assertThat(each(targets, "/format")).containsOnly("table");
        assertThat(each(targets, "/instant")).containsOnly("true");
      }
    }
  }

  @Test
  void chartsOfObjectivesAndViolationsHoldZeroNegativesAndManyMagnitudes() {
    assertThat(Dashboard.named("run.json").panels())
        .filteredOn(panel -> text(panel, "/type").equals("timeseries"))
        .filteredOn(panel -> text(panel, "/targets/0/expr").contains("fss_best_"))
        .hasSize(4)
        .allSatisfy(
            panel -> {
              assertThat(text(panel, "/fieldConfig/defaults/custom/scaleDistribution/type"))
                  .isEqualTo("symlog");
            });
  }

  @ParameterizedTest
  @MethodSource("dashboards")
  void noNumberIsAlwaysInScientificNotation(Dashboard dashboard) {
    assertThat(dashboard.json().toString()).doesNotContain("\"sci\"");
  }

  @Test
  void scatterPlotsAreTooNewForTheMigrationThatRewritesTheirOptions() {
    assertThat(Dashboard.named("school.json").panels())
        .filteredOn(panel -> text(panel, "/type").equals("xychart"))
        .isNotEmpty()
        .allMatch(
            panel -> Integer.parseInt(text(panel, "/pluginVersion").split("\\.", -1)[0]) >= 12);
  }
}
