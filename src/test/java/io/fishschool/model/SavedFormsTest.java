package io.fishschool.model;

import static io.fishschool.model.Samples.problem;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.problem.Problem;
import io.fishschool.problem.Solution;
import io.fishschool.run.Search;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A file as people save or type it gives the run that a clean one gives. */
class SavedFormsTest {
  private static final Pattern KEY =
      Pattern.compile("\\b(name|variables|min|max|step|type|constants|let|minimize|constraints):");

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  enum SavedForm {
    BYTE_ORDER_MARK(text -> "\uFEFF" + text),
    CRLF(text -> text.replace("\n", "\r\n")),
    CR(text -> text.replace("\n", "\r")),
    TRAILING_BLANKS(text -> text.replace("\n", " \t\n\n")),
    NO_BREAK_SPACES(text -> text.replace(' ', '\u00a0')),
    DOCUMENT_MARKERS(text -> "---\n" + text + "...\n"),
    UPPER_CASE_KEYS(
        text -> KEY.matcher(text).replaceAll(key -> key.group().toUpperCase(Locale.ROOT))),
    BRITISH(text -> text.replace("minimize", "Minimise")),
    STARS(text -> text.replace("^", "**")),
    TYPOGRAPHY(
        text -> text.replace("<=", "≤").replace(">=", "≥").replace("*", "·").replace(" - ", " − ")),
    EXPONENTS(text -> text.replaceAll("(\\d+)\\.(\\d\\d)\\b", "$1$2e-2")),
    QUOTED(text -> text.replaceAll("(?m)^(minimize|  \\w+): ([^{].*)$", "$1: \"$2\"")),
    PLAIN_LIST(text -> text.replaceAll("(?m)^  \\w+: (.*[<>]=)", "  - $1")),
    GREEK(text -> text.replaceAll("\\b(length|wire|height|face)\\b", "λ_$1")),
    UTF_16_WITH_MARK(UnaryOperator.identity(), UTF_16),
    NOTEPAD_UNICODE(text -> "\uFEFF" + text.replace("\n", "\r\n"), UTF_16LE),
    WINDOWS_1252(
        text -> text.replaceAll("\\b(length|wire|height|face)\\b", "é$1").replace("^2", "²"),
        Charset.forName("windows-1252"));

    private final Function<String, byte[]> save;

    SavedForm(UnaryOperator<String> change) {
      this(change, UTF_8);
    }

    SavedForm(UnaryOperator<String> change, Charset encoding) {
      this.save = text -> change.apply(text).getBytes(encoding);
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachExampleGivesTheSameResult(SavedForm form) {
    boolean changed = false;
    for (String name : "pressure-vessel speed-reducer tension-spring welded-beam".split(" ", -1)) {
      String clean = Samples.text(Samples.example(name));
      byte[] saved = form.save.apply(clean);
      changed |= !new String(saved, UTF_8).equals(clean);

      assertSameRun(problem(saved), problem(clean));
    }
    assertThat(changed).isTrue();
  }

  @Test
  void jsonIsTheSameFormat() {
    String json =
        """
        {
        \t"variables": {"x": {"min": 1E-3, "max": 5}, "n": {"values": [1,2,4]}},
        \t"maximize": "x\\/n",
        \t"constraints": ["1 \\u2264 x + n \\u2264 5", "x*n = 3"]
        }
        """;
    String yaml =
        """
        variables:
          x: {min: 0.001, max: 5}
          n: {values: [1, 2, 4]}
        maximize: x/n
        constraints:
          low: x + n >= 1
          high: x + n <= 5
          product: x*n == 3
        """;

    assertSameRun(problem(json), problem(yaml));
  }

  /** One of the paper's variants, since they cost next to nothing besides their evaluations. */
  private static Solution best(Problem problem) {
    return Search.of(problem).algorithm("wrfss").seed(3).evaluations(300).solve().best();
  }

  private static void assertSameRun(Problem actual, Problem expected) {
    Solution got = best(actual);
    Solution wanted = best(expected);

    assertThat(got.x()).containsExactly(wanted.x());
    assertThat(got.objective()).isEqualTo(wanted.objective());
    assertThat(got.violation()).isEqualTo(wanted.violation());
  }
}
