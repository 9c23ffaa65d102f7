package io.fishschool.store.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.fishschool.json.IoErrors;
import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to write to a folder. The operating system takes it back when its process dies, so
 * there is never a stale lock to clear.
 */
@Internal
public final class FolderLock implements AutoCloseable {
  /** The empty file that is locked. It stays, since deleting it could let two writers in. */
  public static final String FILE = "lock";

  private static final String TURN_FILE = "turn.lock";
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
  private static final long POLL_NANOS = 20_000_000;

  // On POSIX, closing any channel to a file frees the whole process's lock on it. So a second
  // caller in this process must be refused before it opens one.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path key;
  private final FileChannel channel;

  private FolderLock(Path key, FileChannel channel) {
    this.key = key;
    this.channel = channel;
  }

  /**
   * Locks the folder, and creates it first if need be.
   *
   * @throws BadInputException if it is in use or cannot be written to
   */
  public static FolderLock take(Path folder) {
    return tryTake(folder, FILE)
        .orElseThrow(
            () ->
                Disk.refusal(
                    folder, "the folder is in use by a run that is still going. Stop it first."));
  }

  /**
   * A second lock, by which short commands queue up for the folder instead of being refused.
   *
   * @param waiting is run once if there is a wait
   * @throws BadInputException if the wait grows long, or the folder cannot be written to
   */
  public static FolderLock awaitTurn(Path folder, Runnable waiting) {
    long start = System.nanoTime();
    Optional<FolderLock> turn = tryTake(folder, TURN_FILE);
    if (turn.isEmpty()) {
      waiting.run();
    }
    while (turn.isEmpty() && System.nanoTime() - start < LONGEST_WAIT.toNanos()) {
      LockSupport.parkNanos(POLL_NANOS);
      turn = tryTake(folder, TURN_FILE);
    }
    return turn.orElseThrow(
        () -> Disk.refusal(folder, "the folder is still in use by another command. Try again."));
  }

  private static Optional<FolderLock> tryTake(Path folder, String file) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path key = folder.toRealPath().resolve(file);
      if (!HELD.add(key)) {
        return Optional.empty();
      }
      FileChannel channel = null;
      try {
        channel = lockedChannel(key);
        return Optional.ofNullable(channel).map(locked -> new FolderLock(key, locked));
      } finally {
        if (channel == null) {
          HELD.remove(key);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(IoErrors.with(folder, "write to", e), e);
    }
  }

  private static @Nullable FileChannel lockedChannel(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, WRITE);
    boolean locked = false;
    try {
      locked = channel.tryLock() != null;
      return locked ? channel : null;
    } finally {
      if (!locked) {
        channel.close();
      }
    }
  }

  @Override
  public void close() {
    if (channel.isOpen()) {
      try {
        channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        HELD.remove(key);
      }
    }
  }
}
