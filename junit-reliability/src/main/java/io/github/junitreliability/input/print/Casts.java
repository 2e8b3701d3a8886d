package io.github.junitreliability.input.print;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;

/**
 * Recognises narrowing casts, which terms encode as remainders: {@code (int) x} is {@code
 * floorMod(x + 2^31, 2^32) - 2^31}.
 */
final class Casts {
  private static final Map<Integer, String> TYPES =
      Map.of(Byte.SIZE, "byte", Short.SIZE, "short", Integer.SIZE, "int", Long.SIZE, "long");

  private Casts() {}

  /**
   * Whether an atom is such a remainder: its constant is nearer to half the modulus than to zero.
   */
  static boolean isCast(Atom atom) {
    return atom instanceof Mod mod
        && mod.modulus().bitCount() == 1
        && TYPES.containsKey(mod.max().bitLength())
        && operand(mod).constant().abs().compareTo(half(mod).shiftRight(1)) < 0;
  }

  static String type(Mod cast) {
    return Objects.requireNonNull(TYPES.get(cast.max().bitLength()));
  }

  static Term operand(Mod cast) {
    return cast.dividend().minus(Term.of(half(cast)));
  }

  /** The amount by which a term's constant changes when its remainders are printed as casts. */
  static BigInteger offset(Term term) {
    BigInteger offset = BigInteger.ZERO;
    for (int i = 0; i < term.size(); i++) {
      if (term.atom(i) instanceof Mod mod && isCast(mod)) {
        offset = offset.add(term.coefficient(i).multiply(half(mod)));
      }
    }
    return offset;
  }

  private static BigInteger half(Mod mod) {
    return mod.modulus().shiftRight(1);
  }
}
