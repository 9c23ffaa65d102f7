package io.fishschool.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A fenced example in the manual.
 *
 * @param place the page and line, such as {@code api.md:18}
 * @param following the paragraph after it
 */
public record ManualBlock(String place, String language, String text, String following) {
  private static final Pattern FENCED =
      Pattern.compile("(?ms)^ *```(\\w+)\\n(.*?)^ *```\\s*(?=([^\\n]*))");

  /** The README and every page under {@code docs}. */
  public static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .map(Path::toAbsolutePath)
          .toList();
    }
  }

  /** The page's blocks that name a language, in order. */
  public static List<ManualBlock> on(Path page) {
    try {
      String text = Files.readString(page).replace("\r\n", "\n");
      return FENCED.matcher(text).results().map(block -> of(page, text, block)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ManualBlock of(Path page, String text, MatchResult block) {
    long line = text.substring(0, block.start(1)).lines().count();
    return new ManualBlock(
        page.getFileName() + ":" + line, block.group(1), block.group(2), block.group(3));
  }

  /**
   * The file that a reader would save it as: by a first line such as {@code # can.yaml}, by "Save
   * it as" after it, or by a problem's {@code name}.
   */
  public Optional<String> fileName() {
    return first("\\A# ([\\w-]+\\.\\w+)\\n", text)
        .or(() -> first("\\ASave it as `([\\w-]+\\.\\w+)`", following))
        .or(() -> first("(?m)^name: ([\\w-]+)$", text).map(name -> name + "." + language));
  }

  /** Whether it is YAML with this key at the top. */
  public boolean hasKey(String key) {
    return language.equals("yaml") && text.lines().anyMatch(line -> line.startsWith(key + ":"));
  }

  private static Optional<String> first(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().findFirst().map(found -> found.group(1));
  }
}
