package io.fishschool.model.document;

import io.fishschool.problem.BadInputException;
import io.fishschool.problem.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A YAML or JSON file: its exact bytes, and the tree that they spell. */
public final class Document {
  static final int MOST_BYTES = 8 << 20;

  private final byte[] bytes;
  private final Node root;

  private Document(byte[] bytes, String name) {
    if (bytes.length > MOST_BYTES) {
      throw refusal(name, "the file is larger than the limit of " + (MOST_BYTES >> 20) + " MiB.");
    }
    this.bytes = bytes;
    this.root = TreeBuilder.build(SourceText.decode(bytes, Text.printable(name)));
  }

  /**
   * Reads a file.
   *
   * @throws BadInputException if it cannot be read, is past a limit, or is neither YAML nor JSON
   */
  public static Document read(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw refusal(name, "this is a folder. Name a YAML or JSON file.");
    }
    // A pipe or a device has no size to ask for, so the read itself is bounded.
    try (InputStream in = Files.newInputStream(file)) {
      return new Document(in.readNBytes(MOST_BYTES + 1), name);
    } catch (NoSuchFileException e) {
      throw refusal(name, "there is no such file.");
    } catch (AccessDeniedException e) {
      throw refusal(name, "you have no permission to read the file.");
    } catch (IOException e) {
      throw refusal(name, "cannot read the file: " + Text.printable(Text.cause(e)) + ".");
    }
  }

  /** Reads the bytes of a file, which errors call by the given name. */
  public static Document of(byte[] bytes, String name) {
    return new Document(bytes.clone(), name);
  }

  private static BadInputException refusal(String name, String cause) {
    return new BadInputException(Text.printable(name) + ": " + cause);
  }

  /** The file as it was read. */
  public byte[] bytes() {
    return bytes.clone();
  }

  /** The top of the tree. */
  public Node root() {
    return root;
  }
}
