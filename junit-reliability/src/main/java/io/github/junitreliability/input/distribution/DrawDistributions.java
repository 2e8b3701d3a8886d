package io.github.junitreliability.input.distribution;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.WeightFunction;
import java.util.List;
import java.util.Optional;

/** The weights of the draws of {@code Usage.draw} and {@code Usage.chance}. */
public final class DrawDistributions {
  private static final Cache<Discretised> CACHE = new Cache<>(32 << 20);

  private DrawDistributions() {}

  /**
   * The distribution of {@code Usage.draw(text)}, such as {@code normal(10, 3) in 0..19}. Without a
   * range, it is cut where less than 10⁻³⁰ lies beyond, and at the ends of {@code int}.
   *
   * @throws ConfigurationException if the text is not a distribution
   */
  public static WeightFunction of(String text) {
    return discretised(text).weights();
  }

  /** A note for the report on how that distribution was approximated, if it was. */
  public static Optional<String> note(String text) {
    return discretised(text).note(text);
  }

  /** The distribution of {@code Usage.chance(probability)}, read as a decimal: 1 is true. */
  public static WeightFunction chance(double probability) {
    BigFraction yes = Decimals.fraction(Decimals.shortest(probability));
    return Weights.table(List.of(BigFraction.ONE.subtract(yes), yes));
  }

  private static Discretised discretised(String text) {
    Digest key = new Hasher('D').add(text).digest();
    Discretised known = CACHE.get(key);
    if (known == null) {
      known = parse(text);
      CACHE.put(key, known, known.weights().bytes());
    }
    return known;
  }

  private static Discretised parse(String text) {
    String place = "Usage.draw(" + quote(text) + ")";
    Cursor in = Cursor.over(text, place);
    Distribution distribution = Distribution.parse(in);
    in.expectEnd();
    return ConfigurationException.at(place, distribution::overInts);
  }
}
