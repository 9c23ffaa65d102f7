package io.fishschool.platform;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A kind of operating system. Each kind's rules can be tested on any. */
public enum Platform {
  POSIX,
  WINDOWS;

  /** The one that this JVM runs on. */
  public static final Platform CURRENT = File.separatorChar == '\\' ? WINDOWS : POSIX;

  private static final int RENAME_TRIES = 10;
  private static final Duration FIRST_RENAME_PAUSE = Duration.ofMillis(10);

  /** The renaming of a file. */
  public interface Rename {
    void run() throws IOException;
  }

  /** The word as the shell reads it back: sh, or cmd and PowerShell. */
  public String shellWord(String word) {
    if (this == POSIX) {
      return word.matches("[\\w./=+:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
    // Backslashes before a quote would escape it, unless they are doubled.
    return word.matches("[\\w./\\\\=+:-]+")
        ? word
        : '"' + word.replaceAll("(\\\\+)(?=\"|$)", "$1$1").replace("\"", "\"\"") + '"';
  }

  /**
   * Whether a program that this JVM starts gets the argument as it is. On POSIX, Java puts "?" for
   * each character that the locale lacks. Java 17 goes by the default charset, and later ones by
   * that of file names.
   */
  public boolean canPass(String argument) {
    Charset usual = Charset.defaultCharset();
    return this == WINDOWS
        || argument.chars().allMatch(c -> c < 0x80)
        || (usual.newEncoder().canEncode(argument)
            && Charset.forName(System.getProperty("sun.jnu.encoding", usual.name()))
                .newEncoder()
                .canEncode(argument));
  }

  /** What may be missing from the end of a program's name, in the order to try. */
  public List<String> programEndings() {
    return this == POSIX ? List.of("") : List.of(".com", ".exe", ".bat", ".cmd", "");
  }

  /**
   * What erases a terminal's line from the cursor on, where at most so many characters are left.
   * Windows's classic console prints escape sequences as text.
   */
  public String eraseRestOfLine(int characters) {
    return this == POSIX ? "\033[K" : " ".repeat(characters) + "\b".repeat(characters);
  }

  /**
   * Renames a file. Windows refuses while a virus scanner or an indexer has either name open, so
   * there it tries again for five seconds.
   */
  public void rename(Rename rename) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        rename.run();
        return;
      } catch (FileSystemException e) {
        // A sharing violation has no class of its own.
        boolean busy =
            e instanceof AccessDeniedException || e.getClass() == FileSystemException.class;
        if (this == POSIX || !busy || tries == RENAME_TRIES) {
          throw e;
        }
        LockSupport.parkNanos(FIRST_RENAME_PAUSE.toNanos() << (tries - 1));
      }
    }
  }
}
