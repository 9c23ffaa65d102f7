package io.fishschool.model.expression;

import io.fishschool.encoding.Accents;
import io.fishschool.problem.Text;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The names that a formula may use. They are case-sensitive, as {@code r} and {@code R} differ. */
public final class SymbolTable {
  /** The most characters in a name. */
  public static final int LONGEST = 200;

  private final Map<String, Term> terms = new LinkedHashMap<>();
  private final Map<String, String> withheld = new TreeMap<>();

  /** Whether a formula could spell the name. */
  public static boolean isValid(String name) {
    return !name.isEmpty()
        && isStart(name.codePointAt(0))
        && name.codePoints().allMatch(SymbolTable::isPart);
  }

  static boolean isStart(int c) {
    return Character.isLetter(c) || c == '_';
  }

  static boolean isPart(int c) {
    int type = Character.getType(c);
    return isStart(c)
        || Character.isDigit(c)
        || (c >= '₀' && c <= '₉')
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** One spelling for names that look alike: a keyboard's micro sign is the Greek letter. */
  public static String key(String name) {
    return Accents.composed(name).replace('\u00b5', '\u03bc');
  }

  /** Notes a name that the file has but that has no value yet, with what to say if it is used. */
  public void declare(String name, String advice) {
    withheld.put(key(name), advice);
  }

  /** Gives a name its value for the formulas that follow. */
  public void define(String name, Term value) {
    terms.put(key(name), value);
  }

  @Nullable Term find(String name) {
    String key = key(name);
    Term term = terms.get(key);
    boolean pi = key.equalsIgnoreCase("pi") || key.equals("π");
    return term == null && pi && !withheld.containsKey(key) ? new Term.Constant(Math.PI) : term;
  }

  FormulaException unknown(String name, int offset) {
    String advice = withheld.get(key(name));
    return advice != null
        ? new FormulaException(offset, Text.quote(name) + " cannot be used", " " + advice)
        : new FormulaException(offset, "unknown name " + Text.quote(name), advice(name));
  }

  private String advice(String name) {
    Optional<String> otherCase = terms.keySet().stream().filter(name::equalsIgnoreCase).findFirst();
    if (otherCase.isPresent()) {
      return " Did you mean " + Text.quote(otherCase.get()) + "? Letter case matters in names.";
    }
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "e" -> " Write exp(1) for Euler's number.";
      case "inf", "infinity", "nan" -> " Give a finite number.";
      default -> Text.advice(name, terms.keySet());
    };
  }
}
