package io.fishschool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.testing.FssProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, whose libraries are relocated, and the script that starts it. */
class LauncherIT {
  @TempDir Path elsewhere;

  @Test
  void theLauncherAndACopyOfTheJarGiveTheSameAnswerFromAnotherFolder() throws IOException {
    Files.copy(Path.of("examples/tension-spring.yaml"), elsewhere.resolve("my spring.yaml"));
    Files.copy(Path.of("target/fss.jar"), elsewhere.resolve("fss.jar"));
    Files.createSymbolicLink(elsewhere.resolve("fss"), Path.of("fss").toAbsolutePath());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

    FssProcess.Outcome launched = run("./fss", "run", "my spring.yaml", "--seed=1");
    FssProcess.Outcome copied =
        run(java, "-jar", "fss.jar", "run", "my spring.yaml", "--seed=1", "--serve=0");

    assertThat(launched.status()).isZero();
    // The best known weight of the spring.
    assertThat(launched.out()).contains("0.012665").isEqualTo(copied.out());
  }

  @Test
  void theLauncherLoadsTheFormulaCompilerFromItsClassArchive() {
    var command =
        new ProcessBuilder("./fss", "run", "examples/tension-spring.yaml", "--evaluations=100");
    command.environment().put("JAVA_OPTS", "-Xlog:class+load");

    assertThat(
            FssProcess.run(command)
                .out()
                .lines()
                .filter(line -> line.contains(".shaded.asm.ClassWriter ")))
        .singleElement()
        .asString()
        .endsWith("source: shared objects file");
  }

  private FssProcess.Outcome run(String... command) {
    return FssProcess.run(new ProcessBuilder(command).directory(elsewhere.toFile()));
  }
}
