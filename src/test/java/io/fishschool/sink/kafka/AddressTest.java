package io.fishschool.sink.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.problem.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
  @TempDir Path folder;

  @Test
  void takesSeveralBrokers() {
    assertThat(Address.parse("localhost:9092,127.0.0.1:1,[::1]:65535/fss.runs-1"))
        .isEqualTo(new Address("localhost:9092,127.0.0.1:1,[::1]:65535", "fss.runs-1", Map.of()));
  }

  @Test
  void readsSettingsFromAFileAndNeverShowsThem() throws IOException {
    Path file = Files.writeString(folder.resolve("a,b.properties"), "ssl.key.password=secret");
    var more = new Properties();
    more.put("linger.ms", 20);

    Address address = Address.parse("localhost:9092/fss,config=" + file).with(more);

    assertThat(address.settings())
        .isEqualTo(Map.of("ssl.key.password", "secret", "linger.ms", "20"));
    assertThat(address).hasToString("localhost:9092/fss");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                   | it must be HOST:PORT/TOPIC
          localhost:9092                       | it must be HOST:PORT/TOPIC
          localhost:9092/fss,file              | HOST:PORT/TOPIC,config=FILE
          localhost/fss                        | "localhost" is not HOST:PORT
          localhost:65536/fss                  | "localhost:65536" is not HOST:PORT
          localhost:9092,/fss                  | "" is not HOST:PORT
          localhost:9092/                      | a topic's name
          localhost:9092/a b                   | a topic's name
          localhost:9092/..                    | a topic's name
          localhost:9092/fss,config=no.such    | cannot read no.such: No such file
          """)
  void saysWhatIsWrong(String address, String message) {
    assertThatThrownBy(() -> KafkaTopic.at(address))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
