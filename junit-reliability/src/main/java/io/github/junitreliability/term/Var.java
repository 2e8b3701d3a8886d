package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input, with the distribution of its values. Variables of the same name and distribution are
 * the same.
 */
public final class Var extends Atom {
  private final String name;
  private final WeightFunction distribution;
  private final @Nullable Var origin;

  public Var(String name, WeightFunction distribution) {
    this(new Hasher('V').add(name), name, distribution, null);
  }

  private Var(Hasher identity, String name, WeightFunction distribution, @Nullable Var origin) {
    super(
        identity.add(distribution.digest()).digest(),
        BigInteger.valueOf(distribution.lo()),
        BigInteger.valueOf(distribution.hi()));
    this.name = name;
    this.distribution = distribution;
    this.origin = origin;
  }

  public static Var uniform(String name, long lo, long hi) {
    return new Var(name, WeightFunction.uniform(lo, hi));
  }

  /**
   * A <em>restricted variable</em>: the same input under another distribution, usually over a
   * narrower range. It differs from those of every other input.
   */
  public Var withDistribution(WeightFunction other) {
    Var input = origin();
    return other.equals(input.distribution)
        ? input
        : new Var(new Hasher('W').add(input.digest()), name, other, input);
  }

  /** The input that this restricts, or else itself. */
  public Var origin() {
    return origin == null ? this : origin;
  }

  public String name() {
    return name;
  }

  public WeightFunction distribution() {
    return distribution;
  }

  public long lo() {
    return distribution.lo();
  }

  public long hi() {
    return distribution.hi();
  }

  @Override
  public List<Node> children() {
    return List.of();
  }

  @Override
  Term rebuild(Substitution substitution) {
    return substitution.replacement(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
