package io.fishschool.sink.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fishschool.event.RunStarted;
import io.fishschool.json.EventJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  /** The counts in an opening line take no more room than this. */
  private static final int COUNTS = 64;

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

  /** Whether the first line has the run's problem, algorithm, seed and limits. */
  private static boolean opensWith(Path file, RunStarted run) throws IOException {
    String line = EventJson.line(run, EventJson.Detail.SUMMARY);
    String settings = line.substring(line.indexOf(",\"version\":")) + "\n";
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(line.getBytes(UTF_8).length + COUNTS), UTF_8)
          .contains(settings);
    }
  }
}
