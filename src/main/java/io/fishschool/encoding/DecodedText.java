package io.fishschool.encoding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file.
 *
 * @param text without a byte-order mark
 * @param assumed the code page that it was read in, if that was a guess
 */
public record DecodedText(String text, @Nullable String assumed) {
  /** What to tell the user about the file of this name: nothing, or the guess and its remedy. */
  public List<String> notes(String file) {
    return assumed == null
        ? List.of()
        : List.of(
            file
                + " is not in UTF-8, and was read as "
                + assumed
                + ". If a name looks wrong, save the file as UTF-8.");
  }
}
