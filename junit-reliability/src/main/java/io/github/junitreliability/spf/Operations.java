package io.github.junitreliability.spf;

import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.Map;

/** Turns the operations that a path file declares into terms, with Java's semantics. */
final class Operations {
  private static final Map<String, Integer> BITS =
      Map.of("byte", 8, "short", 16, "char", 16, "int", 32, "long", 64);

  private Operations() {}

  static boolean isType(String word) {
    return BITS.containsKey(word);
  }

  static Term cast(String type, Term value) {
    int bits = BITS.getOrDefault(type, Long.SIZE);
    return type.equals("char") ? value.unsigned(bits) : value.wrap(bits);
  }

  /** Works in long for a long and otherwise in int, and casts the result to the type. */
  static Term apply(String type, Term left, String operator, Term right) {
    int bits = type.equals("long") ? Long.SIZE : Integer.SIZE;
    Term a = left.wrap(bits);
    Term b = right.wrap(bits);
    Term result =
        switch (operator) {
          case "+" -> a.plus(b);
          case "-" -> a.minus(b);
          case "*" -> a.times(b);
          case "/" -> Call.of(Op.DIVIDE, a, b);
          case "%" -> Call.of(Op.REMAINDER, a, b);
          case "&" -> Call.of(Op.AND, a, b);
          case "|" -> Call.of(Op.OR, a, b);
          case "^" -> Call.of(Op.XOR, a, b);
          case "<<", ">>" -> shift(a, b, bits, operator.equals("<<"));
          case ">>>" -> shift(a.unsigned(bits), b, bits, false);
          default -> throw PathFile.expected("one of + - * / % & | ^ << >> >>>", operator);
        };
    return cast(type, result);
  }

  private static Term shift(Term value, Term distance, int bits, boolean left) {
    Term used = distance.unsigned(Integer.numberOfTrailingZeros(bits));
    Term result = Term.ZERO;
    for (int by = used.max().intValue(); by >= used.min().intValue(); by--) {
      BigInteger power = BigInteger.ONE.shiftLeft(by);
      Term shifted = left ? value.times(power) : Quotient.of(value, power);
      result = Choice.of(used.le(Term.of(by)), shifted, result);
    }
    return result;
  }
}
