package io.fishschool.testing;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What users have made against a release, as {@code releases/pack.sh} has packed it. */
public record Release(String commit) {
  private static final Path FOLDER = Path.of("src/test/resources/releases").toAbsolutePath();

  public static List<Release> all() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".zip"))
          .sorted()
          .map(name -> new Release(name.replace(".zip", "")))
          .toList();
    }
  }

  /** It also serves as the class path of the compiled examples. */
  public Path archive() {
    return FOLDER.resolve(commit + ".zip");
  }

  public boolean has(String name) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(archive())) {
      return Files.exists(zip.getPath(name));
    }
  }

  public String text(String name) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(archive())) {
      return Files.readString(zip.getPath(name));
    }
  }

  /** Copies one of its files into the folder, and returns the copy. */
  public Path unpack(String name, Path folder) throws IOException {
    return Files.writeString(folder.resolve(commit + "-" + name), text(name));
  }
}
