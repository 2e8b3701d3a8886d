package io.github.junitreliability.input.type;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.Weights;
import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A uniform number from 0 to below a count of any size. A count beyond a long is written in limbs,
 * and a selector says in which limb the number first falls short of it.
 */
final class UniformIndex {
  static final int LIMB_BITS = 62;

  private final InputType source;

  /** For each selector's code, the first number that it stands for. */
  private final List<BigInteger> firsts = new ArrayList<>();

  private final List<List<ScalarType>> limbs = new ArrayList<>();

  /** Its variables' names begin with the name, and belong to the input. */
  UniformIndex(String name, String input, BigInteger count) {
    List<BigFraction> weights = new ArrayList<>();
    BigInteger first = BigInteger.ZERO;
    for (int below = (count.bitLength() - 1) / LIMB_BITS; below >= 0; below--) {
      BigInteger digit = count.subtract(first).shiftRight(below * LIMB_BITS);
      if (digit.signum() > 0) {
        List<ScalarType> own = new ArrayList<>();
        for (int limb = below; limb >= 0; limb--) {
          long values = limb == below ? digit.longValue() : 1L << LIMB_BITS;
          own.add(
              ScalarType.of(
                  name + "#" + limb,
                  new IndexDomain(input, WeightFunction.uniform(0, values - 1))));
        }
        limbs.add(own);
        firsts.add(first);
        weights.add(new BigFraction(digit.shiftLeft(below * LIMB_BITS)));
        first = first.add(digit.shiftLeft(below * LIMB_BITS));
      }
    }
    List<InputType> options =
        limbs.stream()
            .<InputType>map(
                own -> own.size() == 1 ? own.get(0) : SequenceType.fixed(long[].class, name, own))
            .toList();
    source =
        options.size() == 1
            ? options.get(0)
            : new UnionType(
                long[].class,
                ScalarType.of(name + "#", new IndexDomain(input, Weights.table(weights))),
                options);
  }

  /** What holds its variables. */
  InputType source() {
    return source;
  }

  Term value(Function<Var, Term> terms) {
    Term value = Term.ZERO;
    for (int code = 0; code < limbs.size(); code++) {
      Term own = Term.ZERO;
      for (ScalarType limb : limbs.get(code)) {
        own = own.times(BigInteger.ONE.shiftLeft(LIMB_BITS)).plus(terms.apply(limb.variable()));
      }
      Cond chosen =
          code > 0 && source instanceof UnionType union
              ? terms.apply(union.selector().variable()).eq(Term.of(code))
              : Cond.TRUE;
      value = Choice.of(chosen, own.plus(Term.of(firsts.get(code))), value);
    }
    return value;
  }

  /** Puts the codes of a number in the map. */
  void encode(BigInteger value, Map<Var, Long> codes) {
    int code = firsts.size() - 1;
    while (firsts.get(code).compareTo(value) > 0) {
      code--;
    }
    if (source instanceof UnionType union) {
      codes.put(union.selector().variable(), (long) code);
    }
    BigInteger rest = value.subtract(firsts.get(code));
    List<ScalarType> own = limbs.get(code);
    for (int i = 0; i < own.size(); i++) {
      codes.put(
          own.get(i).variable(),
          rest.shiftRight((own.size() - 1 - i) * LIMB_BITS).longValue() & ((1L << LIMB_BITS) - 1));
    }
  }
}
