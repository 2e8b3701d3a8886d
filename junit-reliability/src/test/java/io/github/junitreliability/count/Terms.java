package io.github.junitreliability.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Terms as the interpreter makes them from Java's operators, and what tests ask of a region. */
public final class Terms {
  private Terms() {}

  /** The context of a new count on the shared counter. */
  public static CountContext context(long steps) {
    return ModelCounter.shared().newContext(steps);
  }

  public static Term range(String name, long lo, long hi) {
    return Var.uniform(name, lo, hi).term();
  }

  static Term anyInt(String name) {
    return range(name, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  static List<Term> array(int length, long lo, long hi) {
    return IntStream.range(0, length).mapToObj(i -> range("a[" + i + "]", lo, hi)).toList();
  }

  static Term sum(List<Term> terms) {
    return terms.stream().reduce(Term.ZERO, Term::plus);
  }

  public static Term times(long factor, Term term) {
    return term.times(BigInteger.valueOf(factor));
  }

  static Term divide(Term term, long divisor) {
    return Call.of(Op.DIVIDE, term, Term.of(divisor));
  }

  static Term remainder(Term term, long divisor) {
    return Call.of(Op.REMAINDER, term, Term.of(divisor));
  }

  static Cond is(Term term, long value) {
    return term.eq(Term.of(value));
  }

  /** The region that an explorer reaches by taking each branch in turn. */
  static Region path(List<Cond> conditions) {
    Region region = Region.all();
    for (Cond condition : conditions) {
      region = Objects.requireNonNull(region.split(condition).yes());
    }
    return region;
  }

  /** The exact mass of the conditions, with a check that the region's example satisfies them. */
  static BigFraction mass(List<Cond> conditions) {
    Region region = Region.all().andAll(conditions);
    if (region == null) {
      return BigFraction.ZERO;
    }
    assertThat(conditions).allMatch(region.example().orElseThrow()::holds);
    return exact(region);
  }

  static BigFraction exact(@Nullable Region region) {
    Bounds mass = region == null ? Bounds.exactly(BigFraction.ZERO) : region.mass();
    assertThat(mass.upper()).isEqualTo(mass.lower());
    return mass.lower();
  }

  /** The number of solutions of conditions on uniform variables. */
  static BigInteger solutions(List<Cond> conditions) {
    BigFraction count = mass(conditions);
    for (Var variable : Cond.all(conditions).variables()) {
      count = count.multiply(variable.distribution().denominator());
    }
    assertThat(count.getDenominator()).isOne();
    return count.getNumerator();
  }

  static BigInteger choose(long n, int k) {
    BigInteger ways = BigInteger.ONE;
    for (int i = 0; i < k; i++) {
      ways = ways.multiply(BigInteger.valueOf(n - i)).divide(BigInteger.valueOf(i + 1L));
    }
    return ways;
  }
}
