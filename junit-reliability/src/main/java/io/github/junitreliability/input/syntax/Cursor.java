package io.github.junitreliability.input.syntax;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.fraction.BigFraction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;

/** Reads a text token by token, for the recursive-descent parsers of all our small languages. */
public final class Cursor {
  private static final int DEEPEST_NESTING = 100;

  private final String text;
  private final String source;
  private final boolean isFile;
  private int position;
  private int nesting;
  private String moreStops = "";
  private int countedTo;
  private int line = 1;

  private Cursor(String text, String source, boolean isFile) {
    this.text = text;
    this.source = source;
    this.isFile = isFile;
  }

  /** Reads a single entry, which errors say is at the given place. */
  public static Cursor over(String text, String place) {
    return new Cursor(text, place, false);
  }

  /** Reads a whole file, which may have comments. Errors give its name and line. */
  public static Cursor overFile(String text, String name) {
    return new Cursor(text, name, true);
  }

  /** Where the next token is, for a message. */
  public String place() {
    peek();
    return placeHere();
  }

  private String placeHere() {
    for (; countedTo < position; countedTo++) {
      line += text.charAt(countedTo) == '\n' ? 1 : 0;
    }
    return isFile ? source + ":" + line : source;
  }

  /** The offset of the next token. */
  public int position() {
    peek();
    return position;
  }

  /** What has been read since an offset, on one line. */
  public String since(int start) {
    String read = text.substring(start, position).strip();
    return read.indexOf('\n') < 0 ? read : read.replaceAll("\\s+", " ");
  }

  /** The first character of the next token, or 0 at the end. */
  public char peek() {
    while (position < text.length()) {
      char next = text.charAt(position);
      if (Character.isWhitespace(next) || Character.isSpaceChar(next)) {
        position++;
      } else if (isFile && (next == '#' || text.startsWith("//", position))) {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
      } else if (isFile && text.startsWith("/*", position)) {
        int end = text.indexOf("*/", position + 2);
        if (end < 0) {
          throw new ConfigurationException(placeHere(), "this comment never ends. Add */.");
        }
        position = end + 2;
      } else {
        return next;
      }
    }
    return 0;
  }

  /** Whether no token is left. */
  public boolean atEnd() {
    return position() == text.length();
  }

  /** Whether the symbol comes next. */
  public boolean sees(String symbol) {
    return text.startsWith(symbol, position());
  }

  /** Reads the symbol, if it comes next. */
  public boolean accept(String symbol) {
    boolean found = sees(symbol);
    position += found ? symbol.length() : 0;
    return found;
  }

  /** Whether the whole word comes next, in any letter case. */
  boolean seesWord(String word) {
    return text.regionMatches(true, position(), word, 0, word.length())
        && !isNamePart(position + word.length());
  }

  /** Reads the whole word, if it comes next in any letter case. */
  public boolean acceptWord(String word) {
    boolean found = seesWord(word);
    position += found ? word.length() : 0;
    return found;
  }

  /** Reads the symbol, which must come next. */
  public void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected(quote(symbol));
    }
  }

  /** Checks that no token is left. */
  public void expectEnd() {
    if (!atEnd()) {
      throw expected("nothing more");
    }
  }

  /** Whether a Java identifier comes next. */
  public boolean seesName() {
    return Character.isJavaIdentifierStart(peek());
  }

  /** Reads a Java identifier. */
  public String name() {
    if (!seesName()) {
      throw expected("a name");
    }
    int start = position;
    while (isNamePart(position)) {
      position++;
    }
    return text.substring(start, position);
  }

  private boolean isNamePart(int index) {
    return Character.isJavaIdentifierPart(charAt(index))
        && !Character.isIdentifierIgnorable(charAt(index));
  }

  private char charAt(int index) {
    return index < text.length() ? text.charAt(index) : 0;
  }

  private boolean isDigit(int index) {
    return charAt(index) >= '0' && charAt(index) <= '9';
  }

  /** Reads up to {@code ..}, one of the characters, or the end. */
  public String until(String stops) {
    int start = position();
    while (position < text.length()
        && stops.indexOf(text.charAt(position)) < 0
        && moreStops.indexOf(text.charAt(position)) < 0
        && !text.startsWith("..", position)) {
      position++;
    }
    return text.substring(start, position).strip();
  }

  /** Reads a quoted text, or else a bare one {@link #until} a stop. */
  public String literal(String stops) {
    if (seesQuote()) {
      return quoted();
    }
    int start = position();
    time();
    until(stops);
    String bare = text.substring(start, position).strip();
    if (bare.isEmpty()) {
      throw expected("a value");
    }
    return bare;
  }

  /** Whether a quoted text comes next. */
  boolean seesQuote() {
    return peek() == '"' || peek() == '\'';
  }

  /** Reads a text in single or double quotes, with Java's escapes. */
  public String quoted() {
    char mark = peek();
    StringBuilder result = new StringBuilder();
    for (position++; position < text.length(); position++) {
      char next = text.charAt(position);
      if (next == mark) {
        position++;
        return result.toString();
      }
      result.append(next == '\\' ? escaped() : next);
    }
    throw error("a quoted text never ends. Add " + mark + ".");
  }

  private char escaped() {
    char code = charAt(position + 1);
    int simple = "ntrbfs0\\'\"".indexOf(code);
    if (simple >= 0) {
      position++;
      return "\n\t\r\b\f \0\\'\"".charAt(simple);
    }
    String digits = text.substring(position, Math.min(position + 6, text.length()));
    if (!digits.matches("\\\\u\\p{XDigit}{4}")) {
      throw expected("an escape such as \\n or \\\\");
    }
    position += 5;
    return (char) Integer.parseInt(digits.substring(2), 16);
  }

  /** Whether a number without a sign comes next. */
  boolean seesNumber() {
    return isDigit(position()) || (peek() == '.' && isDigit(position + 1));
  }

  /** Reads a number as Java writes it, with any sign. */
  public BigDecimal number() {
    boolean negative = accept("-") || accept("−");
    if (!negative) {
      accept("+");
    }
    if (!seesNumber()) {
      throw expected("a number");
    }
    boolean hex = sees("0x") && Character.digit(charAt(position + 2), 16) >= 0;
    BigDecimal value = hex ? hexadecimal() : decimal();
    boolean suffix = charAt(position) == 'L' || (value.scale() > 0 && charAt(position) == 'f');
    position += suffix && !isNamePart(position + 1) ? 1 : 0;
    return negative ? value.negate() : value;
  }

  private BigDecimal hexadecimal() {
    position += 2;
    int start = position;
    while (position < start + 16 && Character.digit(charAt(position), 16) >= 0) {
      position++;
    }
    return new BigDecimal(new BigInteger(text.substring(start, position), 16));
  }

  private BigDecimal decimal() {
    int start = position;
    skipDigits();
    if (charAt(position) == '.' && charAt(position + 1) != '.') {
      position++;
      skipDigits();
    }
    if (Character.toLowerCase(charAt(position)) == 'e') {
      int digit = position + ("+-".indexOf(charAt(position + 1)) >= 0 ? 2 : 1);
      if (isDigit(digit)) {
        position = digit;
        skipDigits();
      }
    }
    String digits = text.substring(start, position).replace("_", "");
    return Decimals.parse(digits)
        .orElseThrow(() -> error(quote(digits) + " is too long. " + Decimals.LIMIT));
  }

  private void skipDigits() {
    while (isDigit(position) || (charAt(position) == '_' && isDigit(position + 1))) {
      position++;
    }
  }

  /** Reads a decimal, a percentage or a fraction, exactly. */
  public BigFraction ratio() {
    BigFraction value = Decimals.fraction(number());
    if (accept("/")) {
      BigDecimal divisor = number();
      if (divisor.signum() == 0) {
        throw error("a fraction divides by zero.");
      }
      value = value.divide(Decimals.fraction(divisor));
    }
    return accept("%") ? value.divide(100) : value;
  }

  /** Reads a {@link #ratio} from 0 to 1. */
  public BigFraction probability() {
    int start = position();
    BigFraction value = ratio();
    if (!Decimals.isProbability(value)) {
      throw error(
          "the probability "
              + since(start)
              + " is not from 0 to 1. Write it like 0.2, 20% or 1/5.");
    }
    return value;
  }

  /** The probability that is the whole of a text. */
  public static BigFraction probability(String text, String place) {
    Cursor in = over(text, place);
    BigFraction value = in.probability();
    in.expectEnd();
    return value;
  }

  /**
   * Enters a bracket. Nesting is limited, so that the parsers' recursion fits any thread's stack.
   */
  void enter() {
    if (++nesting > DEEPEST_NESTING) {
      throw error("this is nested more than " + DEEPEST_NESTING + " deep. Simplify it.");
    }
  }

  /** Leaves a bracket. */
  void leave() {
    nesting--;
  }

  /** The error for finding something other than what is expected here. */
  public ConfigurationException expected(String what) {
    if (atEnd()) {
      return error("expected " + what + ", but the text ends.");
    }
    String rest = text.substring(position, Math.min(position + 30, text.length()));
    return error("expected " + what + " at " + quote(rest.lines().findFirst().orElse("")) + ".");
  }

  /** An error at the current position. */
  public ConfigurationException error(String message) {
    return new ConfigurationException(placeHere(), message);
  }

  /** Reads an ISO 8601 date, time or duration, if one comes next that is not a name. */
  public Optional<String> time() {
    if (!isDigit(position()) && peek() != 'P') {
      return Optional.empty();
    }
    Matcher literal = IsoTimes.LITERAL.matcher(text).region(position, text.length());
    if (!literal.lookingAt() || IsoTimes.seconds(literal.group()).isEmpty()) {
      return Optional.empty();
    }
    position = literal.end();
    return Optional.of(literal.group());
  }

  /** Goes back to an offset. */
  public void reset(int offset) {
    position = offset;
  }

  /** Reads something in which bare texts also end at these characters. */
  public void stoppingAt(String stops, Runnable reader) {
    String before = moreStops;
    moreStops = stops;
    try {
      reader.run();
    } finally {
      moreStops = before;
    }
  }

  /** Reads elements between two brackets, with commas between them. Returns how many. */
  public int list(String open, String close, IntConsumer element) {
    expect(open);
    int size = 0;
    while (!accept(close)) {
      if (size > 0) {
        expect(",");
      }
      element.accept(size++);
    }
    return size;
  }

  /** Reads {@code name =}, after a comma unless it is the first. */
  public void label(String name, boolean first) {
    if (!first) {
      expect(",");
    }
    expect(name);
    expect("=");
  }
}
