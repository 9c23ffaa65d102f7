package io.fishschool.cli.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

class CommandSyntaxTest {
  private final CommandSyntax syntax = new CommandSyntax();
  private final Supplier<Path> file = syntax.operand("FILE", Path.class, "");
  private final Option<String> id = syntax.optionalOperand("ID", String.class, "");
  private final Supplier<Path> out = syntax.required("--out", "DIR", Path.class, "");
  private final Option<Long> seed = syntax.option("--seed", "N", Long.class, "");
  private final Supplier<List<Path>> reused = syntax.repeatable("--reuse", "FILE", Path.class, "");
  private final Supplier<Boolean> json = syntax.flag("--json", "");

  private void parse(String line) {
    CommandSpec command = CommandSpec.create();
    syntax.addTo(command);
    new CommandLine(command).parseArgs(line.split(" ", -1));
  }

  @Test
  void whatIsGivenIsReadInItsType() {
    parse("--reuse x --json tank --seed=-3 --reuse y fss --out kept");

    assertThat(List.of(file.get(), out.get())).containsExactly(Path.of("tank"), Path.of("kept"));
    assertThat(id.get()).isEqualTo("fss");
    assertThat(seed.orElse(13L)).isEqualTo(-3);
    assertThat(reused.get()).containsExactly(Path.of("x"), Path.of("y"));
    assertThat(json.get()).isTrue();
  }

  @Test
  void whatIsLeftOutIsAbsent() {
    parse("tank --out kept");

    assertThat(id.given()).isFalse();
    assertThat(seed.orElse(13L)).isEqualTo(13);
    assertThat(reused.get()).isEmpty();
    assertThat(json.get()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "--out kept, FILE",
    "tank, --out",
    "tank --out kept --seed, --seed",
    "tank --out kept --seed 1 --seed 2, only once",
    "tank fss more --out kept, more"
  })
  void whatIsMissingOrTooMuchIsNamed(String line, String named) {
    assertThatThrownBy(() -> parse(line))
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining(named);
  }
}
