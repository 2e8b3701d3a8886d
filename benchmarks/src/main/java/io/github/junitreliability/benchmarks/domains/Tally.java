package io.github.junitreliability.benchmarks.domains;

import io.github.junitreliability.Fraction;
import java.math.BigInteger;

/** How many inputs a loop tried, and the probability that one succeeds. */
record Tally(long inputs, Fraction reliability) {
  static final Tally NONE = new Tally(0, Fraction.ZERO);

  /** The tally of inputs that are equally likely. */
  static Tally uniform(long inputs, long successes) {
    return new Tally(inputs, Fraction.of(successes, inputs));
  }

  /** Adds a part of the domain that has the given probability. */
  Tally plus(Fraction probability, Tally part) {
    BigInteger numerator = probability.numerator().multiply(part.reliability.numerator());
    BigInteger denominator = probability.denominator().multiply(part.reliability.denominator());
    return new Tally(
        inputs + part.inputs,
        new Fraction(
            reliability
                .numerator()
                .multiply(denominator)
                .add(numerator.multiply(reliability.denominator())),
            reliability.denominator().multiply(denominator)));
  }
}
