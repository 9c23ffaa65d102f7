package io.fishschool.encoding;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells a file's encoding from its bytes. */
public final class Encoding {
  private static final Pattern STRAY_BESIDE_VALID =
      Pattern.compile("\uFFFD\\P{ASCII}|\\P{ASCII}\uFFFD");

  private Encoding() {}

  /**
   * The text of a file: in the Unicode encoding that it has, or else in the likeliest code page.
   */
  public static DecodedText decode(byte[] bytes) {
    Charset charset = of(bytes);
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8) && text.indexOf('\uFFFD') >= 0 && !isUtf8(bytes)) {
      if (!isMostlyUtf8(text)) {
        return CodePage.decode(bytes);
      }
      text = mixed(bytes, CodePage.WESTERN.charset());
    }
    return new DecodedText(text.startsWith("\uFEFF") ? text.substring(1) : text, null);
  }

  private static boolean isUtf8(byte[] bytes) {
    return Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
  }

  /** Two-byte code pages spell valid characters by chance, but far more invalid ones. */
  private static boolean isMostlyUtf8(String text) {
    long proofs = text.chars().filter(Encoding::provesUtf8).count();
    return text.startsWith("\uFEFF") || (proofs > 0 && !STRAY_BESIDE_VALID.matcher(text).find());
  }

  /** Text that is in UTF-8, or else in Windows-1252. */
  public static String narrow(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    Charset windows = Charset.forName("windows-1252");
    return text.chars().anyMatch(Encoding::provesUtf8)
        ? mixed(bytes, windows)
        : new String(bytes, windows);
  }

  /** The encoding by the first four bytes; UTF-8 for any in which ASCII takes one byte. */
  public static Charset of(byte[] bytes) {
    // Without a mark, a file still begins with an ASCII character, whose zero bytes give it away.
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
    return UTF_8;
  }

  private static int at(byte[] bytes, int index) {
    return index < bytes.length ? Byte.toUnsignedInt(bytes[index]) : -1;
  }

  /**
   * The mark, Latin-1, Greek and mathematical signs. Not any character will do: "ß²" in
   * Windows-1252 happens to be a valid one in UTF-8.
   */
  private static boolean provesUtf8(int c) {
    return c == 0xFEFF
        || (c >= 0xA0 && c <= 0xFF)
        || (c >= 0x391 && c <= 0x3C9)
        || (c >= 0x2000 && c <= 0x22FF);
  }

  /** UTF-8 into which an older editor has put bytes of its own. */
  private static String mixed(byte[] bytes, Charset older) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, older));
    }
    return out.flip().toString();
  }
}
