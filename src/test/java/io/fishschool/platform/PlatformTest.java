package io.fishschool.platform;

import static io.fishschool.platform.Platform.POSIX;
import static io.fishschool.platform.Platform.WINDOWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          C:\\runs\\can      | C:\\runs\\can
          Bob's tank.yaml    | "Bob's tank.yaml"
          my runs\\          | "my runs\\\\"
          a&b                | "a&b"
          6" pipe            | "6"" pipe"
          """)
  void windowsQuotesAWordOnlyWhereItsShellsNeedIt(String word, String quoted) {
    assertThat(WINDOWS.shellWord(word)).isEqualTo(quoted);
  }

  @Test
  void onlyWindowsRenamesAgainAndOnlyWhileAFileIsBusy() throws IOException {
    var failures =
        new ArrayDeque<IOException>(
            List.of(
                new AccessDeniedException("on POSIX"),
                new NoSuchFileException("gone"),
                new AccessDeniedException("scanned"),
                new FileSystemException("indexed")));
    Platform.Rename rename =
        () -> {
          if (!failures.isEmpty()) {
            throw failures.remove();
          }
        };

    assertThatThrownBy(() -> POSIX.rename(rename)).hasMessage("on POSIX");
    assertThatThrownBy(() -> WINDOWS.rename(rename)).hasMessage("gone");
    WINDOWS.rename(rename);

    assertThat(failures).isEmpty();
  }

  @Test
  void windowsErasesALineWithoutEscapeSequences() {
    assertThat(WINDOWS.eraseRestOfLine(2)).isEqualTo("  \b\b");
  }
}
