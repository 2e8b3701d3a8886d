package io.github.junitreliability.input.pattern;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import io.github.junitreliability.input.syntax.ConfigurationException;
import java.nio.CharBuffer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Turns one of Java's regular expressions into an automaton. What a class of characters holds is
 * asked of Java itself.
 */
final class RegexTranslator {
  private static final int LONGEST = 1000;
  private static final int MOST_EXPANDED = 10_000;
  private static final int DEEPEST = 50;
  private static final Pattern GROUP =
      Pattern.compile("\\((?:\\?:|\\?<\\p{Alpha}\\p{Alnum}*>|(?!\\?))");
  private static final Pattern REPEAT =
      Pattern.compile("([?*+]|\\{(\\d{1,9})(?:,(\\d{0,9}))?})\\??(?![?*+{])");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:[pPN]\\{[^}]*}|[pPc].|x\\p{XDigit}{2}|u\\p{XDigit}{4}|0[0-3]?[0-7]{1,2}|[dDsSwWhHvVtnrfae]|[^\\p{Alnum}])");

  private final String regex;
  private final IntPredicate alphabet;
  private final StringBuilder out = new StringBuilder("()");
  private final Map<String, String> classes = new HashMap<>();

  /** For each open group, how many characters it has once its repetitions are written out. */
  private final Deque<Long> sizes = new ArrayDeque<>(List.of(0L));

  private long lastSize;
  private int position;
  private boolean endless;

  RegexTranslator(String regex, IntPredicate alphabet) {
    this.regex = regex;
    this.alphabet = alphabet;
    if (regex.length() > LONGEST) {
      throw new ConfigurationException(
          "a pattern has at most " + LONGEST + " characters. Shorten it.");
    }
    try {
      Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new ConfigurationException(
          "the pattern %s is no regular expression: %s. Correct it."
              .formatted(ConfigurationException.quote(regex), e.getDescription()));
    }
    while (position < regex.length()) {
      token();
    }
  }

  /** An automaton, which need not be deterministic. */
  Automaton automaton() {
    return new RegExp(out.toString(), RegExp.NONE).toAutomaton(false);
  }

  /** No matching string is longer than this; empty if there is no such bound. */
  OptionalLong longest() {
    return endless ? OptionalLong.empty() : OptionalLong.of(sizes.getFirst());
  }

  private void token() {
    char next = regex.charAt(position);
    if (next == '(') {
      take(GROUP);
      sizes.push(0L);
      out.append("(()");
    } else if (next == ')') {
      position++;
      out.append(')');
      grow(sizes.pop());
    } else if (next == '|') {
      position++;
      out.append("|()");
    } else if ("?*+{".indexOf(next) >= 0) {
      repeat(take(REPEAT));
    } else if (next == '^' || next == '$') {
      if (position != (next == '^' ? 0 : regex.length() - 1)) {
        throw unsupported();
      }
      position++;
    } else if (regex.startsWith("\\Q", position)) {
      int end = (regex + "\\E").indexOf("\\E", position);
      regex.substring(position + 2, end).chars().forEach(letter -> literal((char) letter));
      position = end + 2;
    } else if (next == '\\' || next == '[' || next == '.') {
      String text = next == '\\' ? take(ESCAPE).group() : characterClass();
      out.append(classes.computeIfAbsent(text, this::members));
      grow(1);
    } else {
      literal(next);
      position++;
    }
  }

  private void literal(char letter) {
    out.append('\\').append(letter);
    grow(1);
    if (Character.isSurrogate(letter)) {
      throw new ConfigurationException(
          "the pattern has a character that takes two char values. List whole strings in values.");
    }
  }

  private void repeat(Matcher count) {
    boolean open = count.group(2) == null ? !count.group(1).equals("?") : "".equals(count.group(3));
    String most = count.group(3) == null || open ? count.group(2) : count.group(3);
    endless |= open;
    out.append(count.group(1));
    grow(most == null ? 0 : lastSize * Math.max(0, Long.parseLong(most) - 1));
  }

  private void grow(long size) {
    lastSize = size;
    sizes.push(sizes.pop() + size);
    if (sizes.getFirst() > MOST_EXPANDED || sizes.size() > DEEPEST) {
      throw new ConfigurationException(
          "a pattern has at most %d characters with its repetitions written out, and %d groups within each other. Simplify it."
              .formatted(MOST_EXPANDED, DEEPEST));
    }
  }

  /** The shortest text from here on that Java takes for an expression. */
  private String characterClass() {
    int start = position;
    while (true) {
      position = regex.charAt(start) == '.' ? start + 1 : regex.indexOf(']', position) + 1;
      try {
        return Pattern.compile(regex.substring(start, position)).pattern();
      } catch (PatternSyntaxException e) {
        // That bracket does not close the class.
      }
    }
  }

  private String members(String characterClass) {
    CharBuffer letter = CharBuffer.allocate(1);
    Matcher matcher = Pattern.compile(characterClass).matcher(letter);
    BitSet members = new BitSet();
    for (int code = 0; code <= Character.MAX_VALUE; code++) {
      letter.put(0, (char) code);
      members.set(
          code,
          !Character.isSurrogate((char) code) && alphabet.test(code) && matcher.reset().matches());
    }
    if (members.isEmpty()) {
      throw new ConfigurationException(
          ConfigurationException.quote(characterClass)
              + " in the pattern has no characters. Widen it, or chars.");
    }
    StringBuilder text = new StringBuilder("[");
    for (int from = members.nextSetBit(0);
        from >= 0;
        from = members.nextSetBit(members.nextClearBit(from))) {
      text.append('\\')
          .append((char) from)
          .append("-\\")
          .append((char) (members.nextClearBit(from) - 1));
    }
    return text.append(']').toString();
  }

  private Matcher take(Pattern token) {
    Matcher matcher = token.matcher(regex).region(position, regex.length());
    if (!matcher.lookingAt()) {
      throw unsupported();
    }
    position = matcher.end();
    return matcher;
  }

  private ConfigurationException unsupported() {
    return new ConfigurationException(
        "a pattern cannot have %s. Do without flags, look-around, boundaries, back references and possessive repetition."
            .formatted(
                ConfigurationException.quote(
                    regex.substring(position, Math.min(regex.length(), position + 4)))));
  }
}
