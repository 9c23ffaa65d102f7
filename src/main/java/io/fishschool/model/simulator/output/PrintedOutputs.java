package io.fishschool.model.simulator.output;

import io.fishschool.model.expression.syntax.Identifiers;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a program's output says last about each name: in a JSON object, or in a line {@code name =
 * value} or {@code name: value}.
 */
public final class PrintedOutputs {
  private static final Pattern NAME =
      Pattern.compile("[\\h,;]*+([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)\\h*+([=:])");

  /** After a colon, words are a remark, unless they tell of a failure. */
  private static final Pattern REMARK =
      Pattern.compile(
          "\\h*+(?!fail|err|diverg|undef|invalid|unknown|n/?a\\b|not?\\b)(?:\\p{L}|$)",
          Pattern.CASE_INSENSITIVE);

  /**
   * The last word on one output. One that is no number counts too, or else the value of an earlier
   * iteration would pass for the result.
   *
   * @param text what stood in the value's place
   * @param number null if that is not a number
   */
  public record Mention(String text, @Nullable PrintedNumber number) {}

  private final Map<String, @Nullable Mention> mentions = new HashMap<>();
  private final Map<String, @Nullable String> otherCases = new HashMap<>();

  private PrintedOutputs(List<String> names) {
    for (String name : names) {
      mentions.put(Identifiers.key(name), null);
      otherCases.put(folded(name), null);
    }
  }

  /** Reads the stream to its end. */
  public static PrintedOutputs read(InputStream in, List<String> names) throws IOException {
    var outputs = new PrintedOutputs(names);
    var objects = new JsonObjects(outputs::isOutput, outputs::takeMember);
    OutputLines.forEach(
        in,
        line -> {
          objects.accept(line);
          if (!objects.isNested()) {
            outputs.takeLine(line);
          }
        });
    objects.end();
    return outputs;
  }

  /** What was said last of an output, if anything was. */
  public Optional<Mention> of(String name) {
    return Optional.ofNullable(mentions.get(Identifiers.key(name)));
  }

  /** The name as the program spelled it, if it did so in another letter case. */
  public Optional<String> inOtherCase(String name) {
    return Optional.ofNullable(otherCases.get(folded(name)));
  }

  private boolean isOutput(String name) {
    if (mentions.containsKey(Identifiers.key(name))) {
      return true;
    }
    otherCases.replace(folded(name), name);
    return false;
  }

  private static String folded(String name) {
    return Identifiers.key(name).toLowerCase(Locale.ROOT);
  }

  private void takeMember(String name, String text) {
    mentions.put(
        Identifiers.key(name), new Mention(text, PrintedNumber.read(text, 0).orElse(null)));
  }

  /** A line counts if it begins with an output. More of them may follow it. */
  private void takeLine(String line) {
    Matcher name = NAME.matcher(line);
    while (name.lookingAt() && isOutput(name.group(1))) {
      String key = Identifiers.key(name.group(1));
      PrintedNumber number = PrintedNumber.read(line, name.end()).orElse(null);
      if (number == null) {
        String text = line.substring(name.end()).strip();
        if (name.group(2).equals("=") || !REMARK.matcher(text).lookingAt()) {
          mentions.put(key, new Mention(text, null));
        }
        return;
      }
      mentions.put(key, new Mention(line.substring(name.end(), number.end()).strip(), number));
      name.region(number.end(), line.length());
    }
  }
}
