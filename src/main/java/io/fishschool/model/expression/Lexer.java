package io.fishschool.model.expression;

import static io.fishschool.problem.Text.quote;

/** Walks a formula token by token, and takes typographic signs for the plain ones. */
final class Lexer {
  /** What a token is. */
  enum TokenKind {
    NUMBER,
    NAME,
    PLUS,
    MINUS,
    TIMES,
    OVER,
    POWER,
    SUPERSCRIPT,
    OPEN,
    CLOSE,
    COMMA,
    AT_MOST,
    AT_LEAST,
    EQUAL,
    END
  }

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String ON_THE_LINE = "0123456789-";

  private final String text;
  private TokenKind kind = TokenKind.END;
  private int start;
  private int end;

  Lexer(String text) {
    this.text = text;
    advance();
  }

  TokenKind kind() {
    return kind;
  }

  int start() {
    return start;
  }

  String token() {
    return text.substring(start, end);
  }

  /** The value of a number or a superscript. */
  double number() {
    var plain = new StringBuilder();
    for (char c : token().replace("_", "").replace('−', '-').toCharArray()) {
      int raised = SUPERSCRIPTS.indexOf(c);
      plain.append(raised < 0 ? c : ON_THE_LINE.charAt(raised));
    }
    double value = Double.parseDouble(plain.toString());
    if (Double.isInfinite(value)) {
      throw error("the number " + quote(token()) + " is too large", " The limit is 1e308.");
    }
    return value;
  }

  /** The number around this comma, if it could be a decimal comma; or else nothing. */
  String numberAroundComma() {
    int from = start;
    while (isDigit(at(from - 1))) {
      from--;
    }
    int to = digits(end);
    boolean bare = at(from - 1) != '.' && !SymbolTable.isPart(at(from - 1)) && at(to) != '.';
    return bare && from < start && to > end ? text.substring(from, to) : "";
  }

  boolean spaceFollows() {
    return at(end) == ' ';
  }

  FormulaException error(String cause, String advice) {
    return new FormulaException(start, cause, advice);
  }

  void advance() {
    start = end;
    while (Character.isWhitespace(at(start)) || Character.getType(at(start)) == Character.FORMAT) {
      start += Character.charCount(at(start));
    }
    int c = at(start);
    end = Math.min(text.length(), start + Character.charCount(c));
    if (start == text.length()) {
      kind = TokenKind.END;
    } else if (isDigit(c) || (c == '.' && isDigit(at(end)))) {
      kind = TokenKind.NUMBER;
      end = endOfNumber();
    } else if (SymbolTable.isStart(c)) {
      kind = TokenKind.NAME;
      while (SymbolTable.isPart(at(end))) {
        end += Character.charCount(at(end));
      }
    } else if (isRaisedDigit(c) || (c == '⁻' && isRaisedDigit(at(end)))) {
      kind = TokenKind.SUPERSCRIPT;
      while (isRaisedDigit(at(end))) {
        end++;
      }
    } else {
      kind = sign(c);
    }
  }

  private int endOfNumber() {
    int to = digits(start);
    if (at(to) == '.') {
      to = digits(to + 1);
    }
    if (at(to) == 'e' || at(to) == 'E') {
      int exponent = to + ("+-−".indexOf(at(to + 1)) >= 0 ? 2 : 1);
      to = isDigit(at(exponent)) ? digits(exponent) : to;
    }
    return to;
  }

  private int digits(int from) {
    int to = from;
    while (isDigit(at(to)) || (to > from && at(to) == '_' && isDigit(at(to + 1)))) {
      to++;
    }
    return to;
  }

  private TokenKind sign(int c) {
    return switch (c) {
      case '+' -> TokenKind.PLUS;
      case '-', '−', '–' -> TokenKind.MINUS;
      case '*' -> take('*') ? TokenKind.POWER : TokenKind.TIMES;
      case '×', '·', '⋅', '∗' -> TokenKind.TIMES;
      case '/', '÷' -> TokenKind.OVER;
      case '^' -> TokenKind.POWER;
      case '(' -> TokenKind.OPEN;
      case ')' -> TokenKind.CLOSE;
      case ',' -> TokenKind.COMMA;
      case '≤', '⩽', '≦' -> TokenKind.AT_MOST;
      case '≥', '⩾', '≧' -> TokenKind.AT_LEAST;
      case '=' -> afterEquals();
      case '<', '>' -> {
        if (!take('=')) {
          throw error(
              "strict comparison " + quote(token()),
              " Write " + quote(token() + "=") + ", and move the limit if it must not be reached.");
        }
        yield c == '<' ? TokenKind.AT_MOST : TokenKind.AT_LEAST;
      }
      default -> throw error("unexpected character " + quote(token()), adviceOn(c));
    };
  }

  private TokenKind afterEquals() {
    if (take('<')) {
      return TokenKind.AT_MOST;
    }
    if (take('>')) {
      return TokenKind.AT_LEAST;
    }
    take('=');
    return TokenKind.EQUAL;
  }

  private String adviceOn(int c) {
    if (text.regionMatches(true, start, ".inf", 0, 4)) {
      return " Give a finite number.";
    }
    return switch (c) {
      case '[', ']', '{', '}' -> " Use round brackets.";
      case '.' -> " Write a function with no prefix, as sqrt(x), and a number with one point.";
      case '|' -> " Write abs(x) for an absolute value.";
      case '√' -> " Write sqrt(x).";
      case '%' -> " Write 0.05 for 5%, and a - b*floor(a/b) for a remainder.";
      case '!', '≠' -> " A constraint compares with <=, >= or ==.";
      case '&' -> " Write each condition as a constraint of its own.";
      case ';' -> " Separate a function's arguments with a comma.";
      case '#' -> " Put a space before a comment.";
      case '“', '”', '‘', '’', '"', '\'' -> " Remove the quotation marks.";
      case '?', 0xFFFD -> " If a sign was lost when the file was saved, save it as UTF-8.";
      default -> " A formula has numbers, names, functions, brackets and + - * / ^.";
    };
  }

  private boolean take(char expected) {
    boolean found = at(end) == expected;
    end += found ? 1 : 0;
    return found;
  }

  private int at(int index) {
    return index >= 0 && index < text.length() ? text.codePointAt(index) : 0;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isRaisedDigit(int c) {
    return c != '⁻' && SUPERSCRIPTS.indexOf(c) >= 0;
  }
}
