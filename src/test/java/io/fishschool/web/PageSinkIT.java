package io.fishschool.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.event.Result;
import io.fishschool.json.ResultJson;
import io.fishschool.run.Sink;
import io.fishschool.testing.SinkContract;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Timeout(180)
class PageSinkIT extends SinkContract {
  private final LivePage page = LivePage.open(0);

  @AfterEach
  void close() {
    page.close();
  }

  @Override
  protected Sink newSink() {
    return page.sink();
  }

  @Override
  protected void assertShows(Result result) throws Exception {
    List<JsonNode> messages = new Client(page.address()).events("/events");
    assertThat(messages)
        .extracting(Client::type)
        .startsWith("run-started")
        .endsWith("run-finished");
    assertThat(Client.last(messages, "run-finished").get("result"))
        .isEqualTo(JsonMapper.shared().readTree(ResultJson.line(result)));
  }
}
