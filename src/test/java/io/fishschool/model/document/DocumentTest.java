package io.fishschool.model.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fishschool.problem.BadInputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentTest {
  private static Node read(String text) {
    return Document.of(text.getBytes(UTF_8), "f.yaml").root();
  }

  private static Node value(String text) {
    return read("a: " + text).fields("the file", "a").require("a");
  }

  private static void assertRefused(ThrowingCallable reading, String start) {
    assertThatThrownBy(reading).isInstanceOf(BadInputException.class).hasMessageStartingWith(start);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void readsEachEncodingWithAndWithoutItsMark(String encoding) {
    for (String mark : new String[] {"", encoding.startsWith("UTF") ? "\uFEFF" : ""}) {
      byte[] bytes = (mark + "# é\r\nname: Größe €\r\n").getBytes(Charset.forName(encoding));
      Document document = Document.of(bytes, "f.yaml");
      assertThat(document.root().fields("it", "name").require("name").text("name"))
          .isEqualTo("Größe €");
      assertThat(document.bytes()).isEqualTo(bytes);
    }
  }

  @Test
  void tellsUtf8WithAStrayByteFromWindows1252() {
    Charset windows = Charset.forName("windows-1252");
    String mixed = new String("ö ≤ ".getBytes(UTF_8), windows) + "é";

    assertThat(Document.of(mixed.getBytes(windows), "f").root().text("it")).isEqualTo("ö ≤ é");
    assertThat(Document.of("Maß² é".getBytes(windows), "f").root().text("it")).isEqualTo("Maß² é");
  }

  @Test
  void readsJsonWithTabsEscapesAndNoSpaces() {
    Fields fields =
        read("{\n\t\"a\":[1,2,3],\n\t\"b\":\t\"\\u03b1\\/\\ud835\\udc65\"\n}")
            .fields("it", "a", "b");
    assertThat(fields.require("a").list("a")).hasSize(3);
    assertThat(fields.require("b").text("b")).isEqualTo("α/𝑥");
  }

  @Test
  void keysAreNeverBooleansOrNulls() {
    assertThat(read("n: 1\ny: 2\non: 3\nnull: 4\ntrue: 5").entries("it"))
        .extracting(Node.Entry::name)
        .containsExactly("n", "y", "on", "null", "true");
  }

  @Test
  void aliasesRepeatAndMerge() {
    Node second = read("a: &a {min: 1, max: 2}\nb: {<<: *a, max: 3}").entries("it").get(1).value();
    Fields fields = second.fields("b", "min", "max");
    assertThat(fields.require("min").number("min")).isEqualTo(1);
    assertThat(fields.require("max").number("max")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"1e-3, 0.001", "+.5, 0.5", "5., 5", "1_000, 1000", "010, 10", "−2, -2", "\"7\", 7"})
  void readsNumbersAsTheyAreTyped(String text, double expected) {
    assertThat(value(text).number("a")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "30, PT30S", "1.5 min, PT90S", "1h30m, PT90M", "2 Days, PT48H"})
  void readsTimes(String text, Duration expected) {
    assertThat(value(text).duration("a")).isEqualTo(expected);
  }

  @Test
  void refusesScalarsOfTheWrongKind() {
    assertThat(value("2e5").whole("a", 1, 200_000)).isEqualTo(200_000);
    assertRefused(() -> value("2.5").whole("a", 1, 9), "f.yaml:1:4: a must be a whole number, not");
    assertRefused(() -> value("0").whole("a", 1, 9), "f.yaml:1:4: a must be a whole number from 1");
    assertRefused(() -> value("1e999").number("a"), "f.yaml:1:4: a must be a number below");
    assertRefused(() -> value("[1]").number("a"), "f.yaml:1:4: a must be a number, not a list");
    assertRefused(() -> value("0,5").number("a"), "f.yaml:1:4: \"0,5\" has a comma");
    assertRefused(() -> value("1 30").duration("a"), "f.yaml:1:4: a must be a time");
    assertRefused(() -> value("0s").duration("a"), "f.yaml:1:4: a must be a time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a:\\n\\tb: 1           | 2:1: this line is indented with a tab
          a: 1\\nA: 2            | 2:1: duplicate key "A" in it: it is also on line 1
          a: 1\\na: 2            | 2:1: duplicate key "a"
          a: 1\\nrnus: 2         | 2:1: unknown key "rnus" in it. Did you mean "runs"?
          {a:1}                  | 1:2: unknown key "a:1" in it. Put a space after
          a: {min: 0,5, max: 2}  | 1:10: "0,5" has a comma between digits
          a: [0,5, 1,5]          | 1:5: "0,5" has a comma
          a: [0,009,0,01]        | 1:5: "0,009" has a comma
          a: [1, 2\\nruns: 3     | 2:5: expected "," or "]" here, for the bracket that opens on line 1
          a: "x                  | 1:4: this quotation mark is never closed
          a: "C:\\qim"           | 1:8: a backslash in double quotes
          a: - x                 | 1:4: "- " begins a list item
          a: 1\\n  runs: 2       | 2:7: a ":" is not expected here
          a: 1\\nruns 2\\n       | 2:1: this line has no key
          a:\\n    b: 1\\n  c: 2 | 3:3: this does not fit the block
          a: &a [*a]             | 1:8: "*a" is a YAML alias
          a: !!java.io.File x    | 1:4: the YAML tag "!!java.io.File" has no meaning
          a: 1\\n---\\na: 2      | 3:1: a second document begins here
          {\\n // why\\n"a": 1}    | 2:2: a comment begins with "#"
          `# nothing`            | 1:1: the file is empty
          """)
  void namesThePlaceAndTheCause(String text, String message) {
    assertRefused(
        () -> read(text.replace("\\n", "\n").replace("\\t", "\t")).fields("it", "a", "runs"),
        "f.yaml:" + message);
  }

  @Test
  void findsACharacterOfAFoldedOrQuotedScalar() {
    assertThat(value(">\n  one +\n  two").error(6, "here")).hasMessage("f.yaml:3:3: here");
    assertThat(value("'𝑥 + two'").error(5, "here")).hasMessage("f.yaml:1:9: here");
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertRefused(
        () -> Document.of(new byte[Document.MOST_BYTES + 1], "f.yaml"),
        "f.yaml: the file is larger than the limit of 8 MiB");
    assertRefused(() -> read("[".repeat(100_000)), "f.yaml:1:33: the file is nested deeper");
    var laughs = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      laughs.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> read(laughs.toString())).hasMessageContaining("1000000 values");
    assertThatThrownBy(() -> read("- &a " + "x".repeat(100_000) + "\n- *a".repeat(100)))
        .hasMessageContaining("8 MiB of text");
  }

  @Test
  void saysWhyAFileCannotBeRead(@TempDir Path folder) {
    assertRefused(() -> Document.read(folder), folder + ": this is a folder");
    Path missing = folder.resolve("x.yaml");
    assertRefused(() -> Document.read(missing), missing + ": there is no such file");
    assertRefused(() -> read("```yaml\na: 1\n```"), "f.yaml:1:1: this is a Markdown fence");
    assertRefused(() -> read("PK\003\004"), "f.yaml:1:3: the control character U+0003");
  }
}
