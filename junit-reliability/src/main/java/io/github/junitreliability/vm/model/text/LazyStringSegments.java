package io.github.junitreliability.vm.model.text;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicStrings;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.host.HostValues;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A lazy string as the segments that it is concatenated from. Many questions, such as equality and
 * length, can be answered from those without computing the characters, which would fork.
 */
public final class LazyStringSegments {
  private final Machine machine;

  /** In order: a String, the Term of a number in decimal, or the Obj of any other string. */
  private final List<Object> segments = new ArrayList<>();

  /** The segments of strings or lazy builders. Appending nests deeply, so there is no recursion. */
  LazyStringSegments(Machine machine, List<Obj> texts) {
    this.machine = machine;
    Deque<Obj> open = new ArrayDeque<>(texts);
    StringBuilder known = new StringBuilder();
    while (!open.isEmpty()) {
      Obj text = open.pop();
      Obj recipe = recipe(text);
      String concrete =
          LazyText.isLazy(machine.heap, text) ? null : Strings.concrete(machine.heap, text);
      if (concrete != null) {
        known.append(concrete);
      } else if (recipe != null && recipe.type.host == Text.Joined.class) {
        Obj parts = machine.heap.read(machine.nonNull(HostValues.field(machine, recipe, "parts")));
        for (int i = parts.size() - 1; i >= 0; i--) {
          open.push(Objects.requireNonNull(parts.ref(i)));
        }
      } else if (recipe != null && recipe.type.host == Text.Digits.class) {
        Term value = machine.term(HostValues.field(machine, recipe, "value"));
        if (value.isConstant()) {
          known.append(value.constant());
        } else {
          add(known, value);
        }
      } else {
        add(known, text);
      }
    }
    if (!known.isEmpty()) {
      segments.add(known.toString());
    }
  }

  public static LazyStringSegments of(NativeCall call, int argument) {
    return new LazyStringSegments(call.machine, List.of(call.object(argument)));
  }

  private @Nullable Obj recipe(Obj text) {
    return LazyText.isLazy(machine.heap, text) ? machine.heap.read(text).attachment() : null;
  }

  private void add(StringBuilder before, Object segment) {
    if (!before.isEmpty()) {
      segments.add(before.toString());
      before.setLength(0);
    }
    segments.add(segment);
  }

  /** The whole string. Forks on the sign and the length of each number. */
  Obj read() {
    if (segments.size() == 1 && segments.get(0) instanceof String text) {
      return Strings.make(machine.heap, text);
    }
    List<Term> characters = new ArrayList<>();
    for (Object segment : segments) {
      if (segment instanceof String text) {
        for (int i = 0; i < text.length(); i++) {
          characters.add(Term.of(text.charAt(i)));
        }
      } else {
        characters.addAll(
            segment instanceof Term value
                ? digits(machine, value)
                : SymbolicStrings.characters(machine, (Obj) segment));
      }
    }
    return SymbolicStrings.make(machine, characters);
  }

  static List<Term> digits(Machine machine, Term value) {
    boolean negative = machine.decide(value.lt(Term.ZERO));
    Term magnitude = negative ? value.negate() : value;
    List<Term> characters = new ArrayList<>();
    BigInteger unit = BigInteger.ONE;
    do {
      characters.add(0, Mod.of(Quotient.of(magnitude, unit), BigInteger.TEN).plus('0'));
      unit = unit.multiply(BigInteger.TEN);
    } while (machine.decide(magnitude.ge(Term.of(unit))));
    if (negative) {
      characters.add(0, Term.of('-'));
    }
    return characters;
  }

  /** Whether the text is sure to have a character that is not white space. */
  boolean isNonBlank() {
    for (Object segment : segments) {
      if (segment instanceof String text
          ? text.chars().anyMatch(c -> c > ' ' && !Character.isWhitespace(c))
          : !(segment instanceof Obj other) || isNonBlank(other)) {
        return true;
      }
    }
    return false;
  }

  private boolean isNonBlank(Obj text) {
    Obj recipe = recipe(text);
    // A string that only the real JVM can compute is never blank.
    return recipe == null
        ? LazyText.isLazy(machine.heap, text)
        : HostValues.field(machine, recipe, "nonBlank") != null;
  }

  /** Whether the text is sure not to have the character. */
  boolean lacks(char character) {
    for (Object segment : segments) {
      if (segment instanceof String text
          ? text.indexOf(character) >= 0
          : segment instanceof Obj || isNumeral(character)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the text is sure to contain the part: at its start if where is negative, at its end if
   * positive.
   */
  boolean shows(String part, int where) {
    for (int i = 0; i < segments.size(); i++) {
      if (segments.get(i) instanceof String text
          && (where < 0
              ? i == 0 && text.startsWith(part)
              : where > 0
                  ? i == segments.size() - 1 && text.endsWith(part)
                  : text.contains(part))) {
        return true;
      }
    }
    return false;
  }

  /** The number, if the text is nothing else. */
  public @Nullable Term number() {
    return segments.size() == 1 && segments.get(0) instanceof Term value ? value : null;
  }

  /** The length, if no segment has to be read for it. */
  @Nullable Term length() {
    Term length = Term.ZERO;
    for (Object segment : segments) {
      if (segment instanceof String text) {
        length = length.plus(text.length());
      } else if (segment instanceof Term value) {
        length = length.plus(1).plus(Term.of(value.lt(Term.ZERO)));
        BigInteger most = value.max().max(value.min().negate());
        for (BigInteger unit = BigInteger.TEN;
            unit.compareTo(most) <= 0;
            unit = unit.multiply(BigInteger.TEN)) {
          length =
              length.plus(Term.of(value.ge(Term.of(unit)).or(value.le(Term.of(unit.negate())))));
        }
      } else {
        return null;
      }
    }
    return length;
  }

  /**
   * Where two texts are equal, if no segment has to be read for that. Both are walked together, and
   * a number that no digit follows must match the whole numeral at its place in the other.
   */
  @Nullable Cond equalTo(LazyStringSegments other) {
    Deque<Object> left = tokens();
    Deque<Object> right = other.tokens();
    List<Cond> conditions = new ArrayList<>();
    while (!left.isEmpty() && !right.isEmpty()) {
      if (left.peek() instanceof Term || right.peek() instanceof Term) {
        Object a = numeral(left);
        Object b = numeral(right);
        if (a == null || b == null) {
          return null;
        }
        if (!(a instanceof Term x && b instanceof Term y)) {
          return Cond.FALSE;
        }
        conditions.add(x.eq(y));
      } else if (!left.peek().equals(right.peek())) {
        return left.peek() instanceof Character && right.peek() instanceof Character
            ? Cond.FALSE
            : null;
      } else {
        left.pop();
        right.pop();
      }
    }
    left.addAll(right);
    for (Object rest : left) {
      if (!(rest instanceof Obj)) {
        return Cond.FALSE;
      }
    }
    return left.isEmpty() ? Cond.all(conditions) : null;
  }

  private Deque<Object> tokens() {
    Deque<Object> tokens = new ArrayDeque<>();
    for (Object segment : segments) {
      if (segment instanceof String text) {
        for (char each : text.toCharArray()) {
          tokens.add(each);
        }
      } else {
        tokens.add(segment);
      }
    }
    return tokens;
  }

  /**
   * Takes a numeral off the front: its value, or its text if no number is written so. Null if what
   * follows may continue it.
   */
  private static @Nullable Object numeral(Deque<Object> tokens) {
    Object numeral;
    if (tokens.peek() instanceof Term) {
      numeral = tokens.pop();
    } else {
      StringBuilder text = new StringBuilder();
      while (tokens.peek() instanceof Character next
          && isNumeral(next)
          && (next != '-' || text.isEmpty())) {
        text.append(tokens.pop());
      }
      String written = text.toString();
      boolean canonical =
          !written.isEmpty()
              && !written.equals("-")
              && new BigInteger(written).toString().equals(written);
      numeral = canonical ? Term.of(new BigInteger(written)) : written;
    }
    boolean ends =
        tokens.isEmpty()
            || (tokens.peek() instanceof Character next && (next == '-' || !isNumeral(next)));
    return ends ? numeral : null;
  }

  private static boolean isNumeral(char character) {
    return character == '-' || (character >= '0' && character <= '9');
  }
}
