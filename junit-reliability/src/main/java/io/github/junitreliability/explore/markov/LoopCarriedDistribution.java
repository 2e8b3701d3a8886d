package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The joint distribution of the values that a path carries over from draws which are dead.
 *
 * @param encoding how the values are written as one number
 * @param distribution of that number, weighed by all the conditions that are not kept
 */
public record LoopCarriedDistribution(
    LiveConditions conditions, Encoding encoding, WeightFunction distribution) {
  public static final int MOST_VALUES = 1 << 20;

  /** Several values as the digits of one number, each with its lowest value and its radix. */
  public record Encoding(List<BigInteger> lowest, List<BigInteger> radix) {
    public static Encoding of(List<Term> terms) {
      return new Encoding(
          terms.stream().map(Term::min).toList(),
          terms.stream().map(term -> term.max().subtract(term.min()).add(BigInteger.ONE)).toList());
    }

    /** The encoding that holds the values of both. */
    public Encoding widened(Encoding other) {
      List<BigInteger> low = new ArrayList<>();
      List<BigInteger> size = new ArrayList<>();
      for (int i = 0; i < lowest.size(); i++) {
        low.add(lowest.get(i).min(other.lowest.get(i)));
        size.add(
            lowest
                .get(i)
                .add(radix.get(i))
                .max(other.lowest.get(i).add(other.radix.get(i)))
                .subtract(low.get(i)));
      }
      return new Encoding(low, size);
    }

    public BigInteger size() {
      return radix.stream().reduce(BigInteger.ONE, BigInteger::multiply);
    }

    public Term encode(List<Term> values) {
      Term code = Term.ZERO;
      for (int i = 0; i < values.size(); i++) {
        code = code.times(radix.get(i)).plus(values.get(i)).minus(Term.of(lowest.get(i)));
      }
      return code;
    }

    public List<Term> decode(Term code) {
      List<Term> values = new ArrayList<>();
      Term rest = code;
      for (int i = lowest.size() - 1; i >= 0; i--) {
        values.add(0, (i == 0 ? rest : Mod.of(rest, radix.get(i))).plus(Term.of(lowest.get(i))));
        rest = Quotient.of(rest, radix.get(i));
      }
      return values;
    }
  }

  /** Null if nothing is carried, or too much. */
  public static @Nullable LoopCarriedDistribution of(Region region, List<Term> terms) {
    LiveConditions conditions = LiveConditions.of(region.conditions(), terms);
    Encoding encoding = Encoding.of(conditions.carriers());
    if (conditions.carriers().isEmpty()
        || encoding.size().compareTo(BigInteger.valueOf(MOST_VALUES)) > 0) {
      return null;
    }
    Region drawn =
        Region.all()
            .andAll(
                Stream.concat(conditions.carried().stream(), conditions.dead().stream()).toList());
    Optional<WeightFunction> distribution =
        drawn == null
            ? Optional.empty()
            : drawn.distribution(encoding.encode(conditions.carriers()), MOST_VALUES);
    return distribution.isEmpty()
        ? null
        : new LoopCarriedDistribution(conditions, encoding, distribution.get());
  }

  public List<Term> terms() {
    return conditions.carriers();
  }

  /**
   * Adds this distribution, in another encoding and over another denominator, to a table of
   * weights.
   */
  public void addTo(BigInteger[] table, Encoding common, BigInteger denominator) {
    BigInteger scale = denominator.divide(distribution.denominator());
    for (int run = 0; run < distribution.runs(); run++) {
      BigInteger own = distribution.weightOfRun(run);
      BigInteger weight = scale.equals(BigInteger.ONE) ? own : own.multiply(scale);
      for (long code = distribution.start(run);
          weight.signum() > 0 && code <= distribution.end(run);
          code++) {
        int at = (int) recode(code, common);
        table[at] = table[at].add(weight);
      }
    }
  }

  private long recode(long code, Encoding common) {
    long recoded = 0;
    long unit = 1;
    long rest = code;
    for (int i = encoding.radix.size() - 1; i >= 0; i--) {
      long radix = encoding.radix.get(i).longValue();
      recoded +=
          unit
              * (rest % radix
                  + encoding.lowest.get(i).longValue()
                  - common.lowest.get(i).longValue());
      unit *= common.radix.get(i).longValue();
      rest /= radix;
    }
    return recoded;
  }
}
