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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The sole right to write to a folder. The operating system takes it back when its process dies, so
 * there is never a stale lock to clear.
 */
@Internal
public final class FolderLock implements AutoCloseable {
  /** The empty file that is locked. It stays, since deleting it could let two writers in. */
  public static final String FILE = "lock";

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
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path key = folder.toRealPath();
      if (!HELD.add(key)) {
        throw inUse(folder);
      }
      try {
        return new FolderLock(key, lockedChannel(folder));
      } catch (IOException | RuntimeException e) {
        HELD.remove(key);
        throw e;
      }
    } catch (IOException e) {
      throw new BadInputException(IoErrors.with(folder, "write to", e), e);
    }
  }

  private static FileChannel lockedChannel(Path folder) throws IOException {
    FileChannel channel = FileChannel.open(folder.resolve(FILE), CREATE, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(folder);
      }
      return channel;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static BadInputException inUse(Path folder) {
    return Disk.refusal(
        folder, "the folder is in use by a run that is still going. Stop it first.");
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
