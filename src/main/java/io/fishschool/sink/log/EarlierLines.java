package io.fishschool.sink.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.event.RunStarted;
import io.fishschool.json.EventJson;
import io.fishschool.problem.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds of a run that is being resumed, up to the checkpoint.
 *
 * @param bytes the length of those lines
 * @param complete whether they reach the checkpoint, so that nothing has to be written again
 */
record EarlierLines(long bytes, boolean complete) {
  static final EarlierLines NONE = new EarlierLines(0, false);

  private static final Pattern ITERATION_END =
      Pattern.compile("\\{\"type\":\"iteration-completed\",\"iteration\":(\\d{1,18}),");

  static EarlierLines in(Path file, RunStarted run) throws IOException {
    if (run.evaluations() == 0 || !Files.isRegularFile(file) || !opensWith(file, run)) {
      return NONE;
    }
    long size = Files.size(file);
    EarlierLines found = NONE;
    // In this charset a character is a byte, and no torn line is malformed.
    try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
      long end = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        end += line.length() + 1;
        Matcher matcher = ITERATION_END.matcher(line);
        if (end <= size && matcher.lookingAt()) {
          long iteration = Long.parseLong(matcher.group(1));
          if (iteration > run.iteration()) {
            break;
          }
          found = new EarlierLines(end, iteration == run.iteration());
        }
      }
    }
    return found;
  }

  /**
   * Whether the first line has the run's problem, algorithm and seed, and limits that a resume may
   * have raised to the run's. It is read and not compared as text, as an earlier release may have
   * written it.
   */
  private static boolean opensWith(Path file, RunStarted run) throws IOException {
    int longest = 2 * EventJson.line(run, EventJson.Detail.SUMMARY).getBytes(UTF_8).length;
    try (InputStream in = Files.newInputStream(file)) {
      String line = new String(in.readNBytes(longest), UTF_8).lines().findFirst().orElse("");
      return EventJson.reader().read(line).orElse(null) instanceof RunStarted first
          && first.problem().equals(run.problem())
          && first.algorithm().equals(run.algorithm())
          && run.parameters().entrySet().containsAll(first.parameters().entrySet())
          && first.seed() == run.seed()
          && notAbove(first.limits().iterations(), run.limits().iterations())
          && notAbove(first.limits().evaluations(), run.limits().evaluations());
    } catch (BadInputException notAnEvent) {
      return false;
    }
  }

  private static boolean notAbove(@Nullable Long earlier, @Nullable Long now) {
    return earlier == null || now == null || earlier <= now;
  }
}
