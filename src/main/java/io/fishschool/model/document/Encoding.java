package io.fishschool.model.document;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Tells a file's encoding from its bytes. */
final class Encoding {
  private Encoding() {}

  /** The text, with its byte-order mark if it has one. Broken bytes become U+FFFD. */
  static String decode(byte[] bytes) {
    return new String(bytes, of(bytes));
  }

  // Without a mark, a file still begins with an ASCII character, whose zero bytes give it away.
  private static Charset of(byte[] bytes) {
    int first = at(bytes, 0);
    int second = at(bytes, 1);
    if (first == 0 && second == 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((first == 0xFF && second == 0xFE) || second == 0) {
      return at(bytes, 2) == 0 && at(bytes, 3) == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    if ((first == 0xFE && second == 0xFF) || first == 0) {
      return UTF_16BE;
    }
    boolean marked = first == 0xEF && second == 0xBB && at(bytes, 2) == 0xBF;
    return marked || isUtf8(bytes) ? UTF_8 : Charset.forName("windows-1252");
  }

  private static int at(byte[] bytes, int index) {
    return index < bytes.length ? Byte.toUnsignedInt(bytes[index]) : -1;
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
