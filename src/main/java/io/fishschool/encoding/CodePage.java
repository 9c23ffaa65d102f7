package io.fishschool.encoding;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The legacy encodings that are told apart, each with a rough model of its language. A detector
 * made for prose needs whole sentences, where a problem file may have a single name.
 */
enum CodePage {
  WESTERN("Windows-1252", "windows-1252") {
    @Override
    double chance(char c, char before, char after) {
      if ("°²³µ€£±×·–—‘’“”…§\u00a0".indexOf(c) >= 0) {
        // Within a word, these are another language's letters.
        return c != '’' && c != '·' && Character.isLetter(before) && Character.isLetter(after)
            ? RARE
            : 0.02;
      }
      boolean everyday = Character.isLetter(c) && (c <= 'ÿ' || "œšž".indexOf(c) >= 0);
      if (!everyday || (Character.isUpperCase(c) && Character.isLowerCase(before))) {
        return RARE;
      }
      boolean amongAccents = before > ASCII && after > ASCII;
      return amongAccents ? RARE : latin(before) || latin(after) ? 0.05 : 0.01;
    }
  },
  CYRILLIC("Windows-1251", "windows-1251") {
    @Override
    double chance(char c, char before, char after) {
      if (Character.UnicodeScript.of(c) != Character.UnicodeScript.CYRILLIC) {
        return "°№«»–—\u00a0".indexOf(c) >= 0 ? 0.002 : RARE;
      }
      if (latin(before) || latin(after)) {
        return IMPOSSIBLE;
      }
      char lower = Character.toLowerCase(c);
      double letter = "оеаинтсрвлкмдпу".indexOf(lower) >= 0 ? 0.055 : lower <= 'я' ? 0.011 : 0.001;
      if (!Character.isLetter(before)) {
        return letter * (Character.isLetter(after) ? 0.5 : 0.05);
      }
      return c == lower ? letter : letter * (Character.isLowerCase(before) ? 0.001 : 0.2);
    }
  },
  CHINESE("GBK", "GBK") {
    @Override
    double chance(char c, char before, char after) {
      return twoBytes(
          c,
          0xB0A1,
          0xD7F9,
          "的一是不在有人中大为上个国以要时来用生到作地于出分对成可主年动同工能下过子产种面方后多定行法所得经度"
              + "高长量重价格本数积半径宽厚体容力最小值名称料材费应温间化目标利率总和运输问题品单位系电水压速");
    }
  },
  JAPANESE("Shift JIS", "windows-31j") {
    @Override
    double chance(char c, char before, char after) {
      boolean kana = c >= 'ぁ' && c <= 'ー';
      return kana ? 0.003 : twoBytes(c, 0x889F, 0x9872, "、。（）\u3000高長量重価格数積半径幅厚体容力最小大値名料材費温度時間");
    }
  },
  KOREAN("EUC-KR", "x-windows-949") {
    @Override
    double chance(char c, char before, char after) {
      return twoBytes(
          c,
          0xB0A1,
          0xC8FE,
          "이다의는에을하가고지기로한리사서도자대수정시인어일부적전구상제나비용량무게높길반름면피두께격재료최소온간름력스트프르그해성화원계중합물개");
    }
  };

  private static final char ASCII = 127;
  private static final double RARE = 1e-4;
  private static final double IMPOSSIBLE = 1e-7;
  private static final int SAMPLE_CHARACTERS = 2000;
  private static final int SAMPLE_BYTES = 8 << 20;

  /** The logarithm of the odds in favour of Windows-1252, before a byte has been seen. */
  private static final double WESTERN_ODDS = 3;

  private final String title;
  private final String charsetName;

  CodePage(String title, String charsetName) {
    this.title = title;
    this.charsetName = charsetName;
  }

  /** How likely this character is, among those beyond ASCII, between these neighbours. */
  abstract double chance(char c, char before, char after);

  /** The text in the likeliest code page. Only ordinary Western text counts as certain. */
  static DecodedText decode(byte[] bytes) {
    byte[] sample = Arrays.copyOf(bytes, sampleLength(bytes));
    CodePage best = WESTERN;
    double most = WESTERN.logLikelihood(sample) + WESTERN_ODDS;
    for (CodePage page : values()) {
      // A trimmed Java runtime may lack some.
      if (page != WESTERN && Charset.isSupported(page.charsetName)) {
        double likelihood = page.logLikelihood(sample);
        if (likelihood > most) {
          most = likelihood;
          best = page;
        }
      }
    }
    boolean certain = best == WESTERN && WESTERN.chances(sample).allMatch(chance -> chance > RARE);
    return new DecodedText(new String(bytes, best.charset()), certain ? null : best.title);
  }

  /** Up to the end of a line, so that no character is cut in two. */
  private static int sampleLength(byte[] bytes) {
    int seen = 0;
    for (int i = 0; i < bytes.length; i++) {
      seen += bytes[i] < 0 ? 1 : 0;
      if (seen > SAMPLE_CHARACTERS && (bytes[i] == '\n' || i > SAMPLE_BYTES)) {
        return i;
      }
    }
    return bytes.length;
  }

  Charset charset() {
    return Charset.forName(charsetName);
  }

  private double logLikelihood(byte[] sample) {
    return chances(sample).map(StrictMath::log).sum();
  }

  private DoubleStream chances(byte[] sample) {
    String text = " " + new String(sample, charset()) + " ";
    return IntStream.range(0, text.length())
        .filter(i -> text.charAt(i) > ASCII)
        .mapToDouble(
            i ->
                text.charAt(i) == '\uFFFD'
                    ? IMPOSSIBLE * RARE
                    : chance(text.charAt(i), text.charAt(i - 1), text.charAt(i + 1)));
  }

  /** The chance of a character whose standard has the everyday ones between two codes. */
  double twoBytes(char c, int first, int last, String commonest) {
    if (commonest.indexOf(c) >= 0) {
      return 0.004;
    }
    byte[] bytes = String.valueOf(c).getBytes(charset());
    int code = bytes.length == 2 ? (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF) : 0;
    // A second byte below that of the first code belongs to a later, rarely used extension.
    boolean extension = this != JAPANESE && (code & 0xFF) < (first & 0xFF);
    boolean punctuation = (c >= '\u3000' && c <= '】') || (c >= '！' && c <= '～');
    return punctuation || (code >= first && code <= last && !extension) ? 2 * RARE : IMPOSSIBLE;
  }

  private static boolean latin(char c) {
    return c <= ASCII && Character.isLetter(c);
  }
}
