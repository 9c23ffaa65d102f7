package io.fishschool.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.dashboards.DashboardFiles.Dashboard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrafanaSchemaIT {
  @Test
  void theDashboardsFitGrafanasTypesAndAMisspeltOneDoesNot(@TempDir Path folder)
      throws IOException {
    String misspelt =
        Files.readString(Dashboard.named("run.json").file())
            .replace("\"graphTooltip\"", "\"grafTooltip\"")
            .replaceFirst("\"background\"", "\"backdrop\"")
            .replaceFirst("\"symlog\"", "\"simlog\"");
    var files = new ArrayList<>(DashboardFiles.dashboards().stream().map(Dashboard::file).toList());
    files.add(Files.writeString(folder.resolve("misspelt.json"), misspelt));

    assertThat(Grafana.typeErrors(files))
        .allMatch(error -> error.startsWith("misspelt.json"))
        .satisfiesExactly(
            error -> assertThat(error).contains("grafTooltip"),
            error -> assertThat(error).contains("State", "backdrop"),
            error -> assertThat(error).contains("Objective of the best point", "simlog"));
  }
}
